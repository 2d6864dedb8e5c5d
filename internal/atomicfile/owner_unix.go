//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// inheritOwner gives file the owner and group of old, as far as this process may, and
// returns the mode that file should have. It ignores a failure, because saving the data
// matters more than keeping the owner.
func inheritOwner(file *os.File, old fs.FileInfo) fs.FileMode {
	const unchanged = -1
	owner, mode := old.Sys().(*syscall.Stat_t), old.Mode().Perm()
	if file.Chown(int(owner.Uid), int(owner.Gid)) == nil || file.Chown(unchanged, int(owner.Gid)) == nil {
		return mode
	}
	// The file has a different group, so give that group no more access than other users
	// had.
	return mode&^0o070 | mode&(mode<<3)&0o070
}
