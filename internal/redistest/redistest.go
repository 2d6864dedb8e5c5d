// Package redistest runs a private redis-server for a test or a benchmark.
package redistest

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// ErrNotInstalled means that there is no redis-server on the PATH.
var ErrNotInstalled = errors.New("redis-server is not installed")

// A Server is a running redis-server that saves nothing.
type Server struct {
	Socket string // its Unix socket
	Addr   string // its loopback address, if it was given one

	dir    string
	cmd    *exec.Cmd
	exited chan struct{}
}

// Start starts a server on a Unix socket and, if tcp is set, on a free loopback
// port too. It returns once the server accepts connections.
func Start(tcp bool) (*Server, error) {
	if _, err := exec.LookPath("redis-server"); err != nil {
		return nil, ErrNotInstalled
	}
	s, port := &Server{exited: make(chan struct{})}, 0
	var err error
	if tcp {
		if port, err = freePort(); err != nil {
			return nil, err
		}
		s.Addr = "127.0.0.1:" + strconv.Itoa(port)
	}
	if s.dir, err = os.MkdirTemp("", "redis"); err != nil {
		return nil, err
	}
	s.Socket = filepath.Join(s.dir, "socket")

	var log strings.Builder
	s.cmd = exec.Command("redis-server", "--dir", s.dir, "--save", "", "--unixsocket", s.Socket,
		"--bind", "127.0.0.1", "--port", strconv.Itoa(port))
	s.cmd.Env = append(os.Environ(), "LC_ALL=C") // SORT ALPHA follows the locale
	s.cmd.Stdout, s.cmd.Stderr = &log, &log
	if err := s.cmd.Start(); err != nil {
		return nil, errors.Join(err, os.RemoveAll(s.dir))
	}
	go func() {
		_ = s.cmd.Wait() // Stop kills it, and an early exit shows in its log
		close(s.exited)
	}()
	if !s.awaitReady() {
		err := s.Stop()
		return nil, errors.Join(fmt.Errorf("redis-server did not start:\n%s", &log), err)
	}
	return s, nil
}

func freePort() (int, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return 0, err
	}
	return listener.Addr().(*net.TCPAddr).Port, listener.Close()
}

// awaitReady tries the socket, which Redis opens after the port.
func (s *Server) awaitReady() bool {
	for deadline := time.After(20 * time.Second); ; {
		if conn, err := net.Dial("unix", s.Socket); err == nil {
			return conn.Close() == nil
		}
		select {
		case <-s.exited:
			return false
		case <-deadline:
			return false
		case <-time.After(10 * time.Millisecond):
		}
	}
}

// Stop ends the server and removes its files.
func (s *Server) Stop() error {
	_ = s.cmd.Process.Kill() // it fails only if the server has already ended
	<-s.exited
	return os.RemoveAll(s.dir)
}
