package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/internal/packstream"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

const (
	stdinName = "standard input"
	// maxStreamLine is the most bytes in a line of a stream.
	maxStreamLine = 1000
)

// solveStream answers each line of standard input that holds an item with a line of output.
func (a *app) solveStream(ctx context.Context, solver solve.Solver, format string) error {
	stream, err := packstream.Open(ctx, solver, a.log)
	if err != nil {
		return err
	}
	defer stream.Close()
	lines := bufio.NewScanner(contextReader{ctx: ctx, reader: os.Stdin})
	lines.Buffer(nil, maxStreamLine)
	at, isFirst := sdk.Position{File: stdinName}, true
	for lines.Scan() {
		at.Line++
		sides := strings.FieldsFunc(strings.TrimPrefix(lines.Text(), "\ufeff"), func(r rune) bool { return strings.ContainsRune(" \tx", r) })
		if lines.Err() != nil { // The line was cut short.
			break
		} else if strings.TrimSpace(lines.Text()) == "" {
			continue
		}
		row, err := stream.Put(sides)
		if input, ok := errors.AsType[*sdk.InputError](err); ok {
			return at.Errorf("%s", input.Cause)
		} else if err != nil {
			return err
		}
		if err := printStreamed(row, format, isFirst); err != nil {
			return err
		}
		isFirst = false
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		at.Line++
		return at.Errorf("the line has over %d bytes; a stream takes one item on each line", maxStreamLine)
	}
	return lines.Err()
}

func printStreamed(p packstream.Placement, format string, isFirst bool) error {
	switch format {
	case formatJSON:
		return printJSON(p.Row)
	case formatCSV:
		var text strings.Builder
		_ = table.FromRecords([]sdk.Record{p.Row}).WriteCSV(&text) // Writing to a builder cannot fail.
		lines := text.String()
		if !isFirst {
			_, lines, _ = strings.Cut(lines, "\n")
		}
		_, err := fmt.Print(lines)
		return err
	}
	words := []any{p.Bin}
	for _, number := range append(p.At, p.Size...) {
		words = append(words, number)
	}
	_, err := fmt.Println(words...)
	return err
}

// A contextReader stops waiting for its reader when the context ends.
type contextReader struct {
	ctx    context.Context
	reader *os.File
}

func (r contextReader) Read(b []byte) (int, error) {
	type outcome struct {
		n   int
		err error
	}
	done := make(chan outcome, 1)
	own := make([]byte, len(b)) // The read may go on after this call has returned.
	go func() {
		n, err := r.reader.Read(own)
		done <- outcome{n, err}
	}()
	select {
	case o := <-done:
		return copy(b, own[:o.n]), o.err
	case <-r.ctx.Done():
		return 0, context.Cause(r.ctx)
	}
}
