// Package conformance holds the tests that need libraries or servers which users
// of redisds should not have to download. It has no code of its own.
package conformance
