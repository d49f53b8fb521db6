package main

import (
	"strconv"

	"github.com/spf13/cobra"
)

// A boundedInt is a flag that takes a whole number within limits.
type boundedInt struct {
	name               string
	value, least, most int
	given              bool
}

func addBoundedInt(cmd *cobra.Command, name string, value, least, most int, usage string) *boundedInt {
	b := &boundedInt{name: name, value: value, least: least, most: most}
	cmd.Flags().Var(b, name, usage)
	return b
}

func (b *boundedInt) String() string { return strconv.Itoa(b.value) }
func (b *boundedInt) Type() string   { return "int" }

func (b *boundedInt) Set(text string) (err error) {
	b.value, err = parseIntBetween(text, b.least, b.most)
	b.given = true
	return err
}
