//go:build ignore

// This program evolves the built-in sets again, which takes about 6 CPU-minutes. Run it
// in this folder:
//
//	go run builtin_make.go
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

const perClass = 250

func main() {
	if err := errors.Join(makeSet("train", 1), makeSet("test", 2)); err != nil {
		log.Fatal(err)
	}
}

func makeSet(set string, seed int) error {
	dir, err := os.MkdirTemp("", "builtin")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	args := fmt.Sprintf("generate --count %d --seed %d", perClass, seed)
	cmd := exec.Command("go", append(strings.Fields("run github.com/hh/hh/hhctl "+args), "--out", dir)...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		return err
	}
	text := fmt.Appendf(nil, "# hhctl %s\n# Format 1: a name, then a character for each size, from '0' for 1 to 'o' for 64. The capacity is 128.\n", args)
	for _, class := range []string{"ff", "bf", "wf", "awf"} {
		for i := range perClass {
			name := fmt.Sprintf("%s_%03d", class, i)
			coded, err := encode(filepath.Join(dir, class, name+".bpp"))
			if err != nil {
				return err
			}
			text = fmt.Appendf(text, "%s %s\n", name, coded)
		}
	}
	return os.WriteFile(filepath.Join("builtin", set+".txt"), text, 0o666)
}

// encode returns a character for each size in a BPP file.
func encode(path string) (coded []byte, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for _, word := range strings.Fields(string(data))[2:] {
		size, err := strconv.Atoi(word)
		if err != nil {
			return nil, err
		}
		coded = append(coded, byte('0'+size-1))
	}
	return coded, nil
}
