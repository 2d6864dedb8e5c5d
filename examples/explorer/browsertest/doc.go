// Package browsertest tests the explorer in headless Chromium. It is a module of its own,
// so that users of the library never download the browser driver.
//
// The tests skip if there is no Chromium, unless CI is true. This also writes a screenshot
// of every lesson:
//
//	go test -C examples/explorer/browsertest . -screenshots DIR
package browsertest
