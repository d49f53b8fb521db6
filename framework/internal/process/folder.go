package process

import (
	"crypto/rand"
	"os"
	"path/filepath"

	"github.com/hh/hh/internal/cleanup"
	"github.com/hh/hh/sdk/proto"
)

// makePrivateFolder makes a folder for the sockets and the progress file of one plugin.
// It lasts until remove is called or the host ends, even by SIGKILL.
func makePrivateFolder() (dir string, remove func(), err error) {
	// The name is short, because the path of a socket has a limit.
	dir = filepath.Join(proto.SocketRoot(), "hhctl-"+rand.Text()[:12])
	cancel := cleanup.Remove(dir)
	if err := os.Mkdir(dir, 0o700); err != nil {
		cancel()
		return "", nil, err
	}
	return dir, func() {
		_ = os.RemoveAll(dir)
		cancel()
	}, nil
}
