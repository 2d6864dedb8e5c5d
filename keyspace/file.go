package keyspace

import (
	"os"

	"github.com/redisds/redisds/internal/atomicfile"
)

// LoadFile is like [DB.Load], but reads the file at path. If the file does not exist, the
// error wraps [os.ErrNotExist].
func (db *DB) LoadFile(path string, options LoadOptions) error {
	db.made()
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	return db.Load(file, options)
}

// SaveFile is like [DB.Save], but writes to the file at path. It replaces the previous
// file only when the new one is complete and on disk, so a failure or a crash leaves the
// previous file unchanged. A crash may also leave a temporary file in the same directory.
// Calls may overlap: once a call has returned nil, the file holds every write made before
// that call.
//
// SaveFile follows symbolic links, even to a file that does not exist yet, and refuses to
// replace anything but a regular file. The file keeps its permissions, and also its owner
// if the process is allowed to set the owner. A new file can be read only by its owner.
func (db *DB) SaveFile(path string) error {
	db.made().RefuseReentry()
	db.saving.Lock()
	defer db.saving.Unlock()
	return atomicfile.Replace(path, db.save)
}
