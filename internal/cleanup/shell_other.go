//go:build !unix

package cleanup

import "os/exec"

func shellCommand() *exec.Cmd { return nil }
