package keyspace

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
)

// LoadFile is Load from a file. If there is none yet, the error wraps [os.ErrNotExist].
func (db *DB) LoadFile(path string, options LoadOptions) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	return db.Load(file, options)
}

// SaveFile is Save to a file, which is replaced only once the new one is whole and
// on disk: a failure or a crash leaves the previous file as it was. A crash may also
// leave a temporary file beside it. A new file can be read only by its owner.
func (db *DB) SaveFile(path string) error { return replaceFile(path, db.Save) }

func replaceFile(path string, write func(io.Writer) error) (err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temp, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*.tmp")
	if err != nil {
		return err
	}
	if old, statErr := os.Stat(path); statErr == nil {
		err = temp.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = write(temp)
	}
	if err = errors.Join(err, temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	// The rename itself is on disk only once its directory is. Windows cannot sync one.
	dir, err := os.Open(filepath.Dir(path))
	if err != nil {
		return err
	}
	if err = dir.Sync(); runtime.GOOS == "windows" {
		err = nil
	}
	return errors.Join(err, dir.Close())
}
