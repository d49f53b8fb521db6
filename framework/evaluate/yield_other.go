//go:build !linux

package evaluate

import "runtime"

func yieldCore() { runtime.Gosched() }
