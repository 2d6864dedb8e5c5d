// Package atomicfile replaces a file so that a failure or a crash leaves the
// previous one whole.
package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
)

var (
	errNotRegular = errors.New("not a regular file")
	errLinkLoop   = errors.New("too many symbolic links")
)

// Replace calls write to fill a temporary file, syncs that file, and renames it to path.
//
// It follows symbolic links, even to a file that does not exist yet, and refuses to
// replace anything but a regular file. The new file inherits the old one's permissions,
// owner and attributes, as far as the process may set them. If there is no old file, only
// the new file's owner can read it.
func Replace(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path) // first, so that the system can forbid following a link
	switch {
	case err == nil && !old.Mode().IsRegular():
		return &fs.PathError{Op: "replace", Path: path, Err: errNotRegular}
	case err != nil && (path == "" || !errors.Is(err, fs.ErrNotExist)):
		return err
	}
	if path, err = followLinks(path); err != nil {
		return err
	}
	if err := writeBeside(path, old, write); err != nil {
		return err
	}
	return syncDirectory(filepath.Dir(path))
}

// followLinks is filepath.EvalSymlinks for a path whose last element may be missing.
func followLinks(path string) (string, error) {
	const mostLinks = 255
	for range mostLinks {
		// Cleaning the path first would be wrong: "link/.." is not ".".
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil
		}
		if path, err = os.Readlink(path); err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path
		}
	}
	return "", &fs.PathError{Op: "replace", Path: path, Err: errLinkLoop}
}

// writeBeside writes a temporary file next to path, and renames it. Old is nil if
// nothing is there yet.
func writeBeside(path string, old fs.FileInfo, write func(io.Writer) error) error {
	const longestPrefix = 128 // leaves room for the suffix in a file name
	prefix := filepath.Base(path)
	if len(prefix) > longestPrefix {
		prefix = strings.ToValidUTF8(prefix[:longestPrefix], "")
	}
	temp, err := os.CreateTemp(filepath.Dir(path), prefix+".*.tmp")
	if err != nil {
		return err
	}
	renamed := false
	defer func() { // also if write panics
		if !renamed {
			_, _ = temp.Close(), os.Remove(temp.Name()) // the first failure is the one to report
		}
	}()

	if err := write(temp); err != nil {
		return err
	}
	if old != nil {
		mode := inheritOwner(temp, old)
		inheritAttributes(temp.Name(), path)
		if err := temp.Chmod(mode); err != nil {
			return err
		}
	}
	if err := errors.Join(temp.Sync(), temp.Close()); err != nil {
		return err
	}
	err = os.Rename(temp.Name(), path)
	renamed = err == nil
	return err
}

// syncDirectory flushes a rename to disk, where that is possible. It is not possible on
// Windows, on some network file systems, or in a directory that the process may not read.
func syncDirectory(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(path)
	if err == nil {
		err = errors.Join(dir.Sync(), dir.Close())
	}
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		return nil
	}
	return err
}
