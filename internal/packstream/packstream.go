// Package packstream packs items that arrive one at a time, in the stock packing domains.
//
// It relies on what those domains have in common: an item is its sides, the shared numbers
// begin with those of a bin, and a move is a bin followed by lengths.
package packstream

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/sdk"
)

// MaxItems is the most items in a stream.
const MaxItems = 10_000_000

// axes holds the number of sides of an item in each domain that can stream.
var axes = map[string]int{"pack1d": 1, "pack2d": 2, "pack3d": 3}

// A Stream is one instance that grows an item at a time.
type Stream struct {
	stream *evaluate.Stream
	domain *host.Domain
	// warnOfRounding logs its warning only once.
	warnOfRounding func()

	instance *sdk.Instance // nil before the first item
	moves    []int
	// finest is the first item, or the latest that needed more decimal places, as JSON.
	finest string
	bins   []host.Episode // each bin as an instance of its own, packed into bin 0
}

// A Placement says where an item goes, in the units of its sides.
type Placement struct {
	// Bin counts from 0, in order of opening.
	Bin int
	// At is the item's corner nearest to 0, and Size its sides as placed. Both are nil in 1D.
	At, Size []json.Number
	// Row is the step as the domain shows it.
	Row sdk.Record
}

// Open starts a stream in the solver's domain, which must have been given a capacity.
func Open(ctx context.Context, solver solve.Solver, log hclog.Logger) (s *Stream, err error) {
	s = &Stream{domain: solver.Pool.Domain, warnOfRounding: sync.OnceFunc(func() {
		log.Warn("sizes with too many decimal places for exact sums are rounded")
	})}
	switch ref := s.domain.Binding.Ref; {
	case axes[ref.Name] == 0:
		return nil, sdk.Position{}.Errorf("a stream packs items into bins, so it needs the domain pack1d, pack2d or pack3d, not %s", ref.Name)
	case ref.Values["capacity"] == "":
		return nil, sdk.Position{}.Errorf("a stream needs the size of a bin; give it with --capacity")
	}
	s.stream, err = solver.Stream(ctx, s.checkLastMove)
	return s, err
}

// Close ends the sessions with the plugins.
func (s *Stream) Close() { s.stream.Close() }

// Put packs an item, whose sides are decimal numbers. After an [*sdk.InputError] the
// stream can go on, as if the item had not been given.
func (s *Stream) Put(sides []string) (Placement, error) {
	item, err := s.read(sides)
	if err != nil {
		return Placement{}, err
	}
	move, err := s.stream.Put(item)
	if err != nil {
		return Placement{}, err
	}
	return s.describe(item, move)
}

var decimal = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(0|[1-9]\d*)(\.\d+)?$`) })

// read has the domain read an item, and returns it in the scale of the instance.
func (s *Stream) read(sides []string) ([]int, error) {
	want := axes[s.domain.Binding.Name]
	if len(sides) != want || slices.ContainsFunc(sides, func(side string) bool { return !decimal().MatchString(side) }) {
		return nil, sdk.Position{}.Errorf("want an item such as %q, not %q", strings.Join([]string{"12.5", "8", "20"}[:want], " "), strings.Join(sides, " "))
	}
	text := strings.Join(sides, ",")
	if want > 1 {
		text = "[" + text + "]"
	}
	// Read together with the finest item, the new one gets at least as many decimal places.
	both := strings.TrimPrefix(s.finest+","+text, ",")
	file := &sdk.File{Name: "stream", Text: `{"items": [` + both + `]}`}
	instances, err := s.domain.Read(file)
	if err != nil {
		return nil, err
	}
	if len(file.Notes) > 0 { // Nothing else in such a text gets a note.
		s.warnOfRounding()
	}
	read := instances[0]
	if err := s.checkLimits(read); err != nil {
		return nil, err
	}
	if s.instance == nil || !slices.Equal(read.Shared, s.instance.Shared) {
		if err := s.rescale(read); err != nil {
			return nil, err
		}
		s.finest = text
	}
	return read.Item(read.Len() - 1), nil
}

func (s *Stream) checkLimits(read *sdk.Instance) error {
	items := 1 + len(s.moves)/s.domain.MoveSize
	total := float64(items)
	for _, side := range read.Shared[:read.Width] {
		total *= float64(side)
	}
	if items > MaxItems {
		return sdk.Position{}.Errorf("a stream has at most %d items", MaxItems)
	} else if total > math.MaxInt64/2 {
		return sdk.Position{}.Errorf("%d bins of this size are too much for exact sums; use fewer decimal places, or a larger unit", items)
	}
	return nil
}

// rescale starts again with the decimal places of a newly read instance. The items so far
// stay where they are.
func (s *Stream) rescale(read *sdk.Instance) error {
	scaled := &sdk.Instance{Name: read.Name, Shared: read.Shared, Width: read.Width, Decimals: read.Decimals}
	var moves []int
	if old := s.instance; old != nil {
		factor := int(math.Pow10(read.Decimals - old.Decimals))
		if factor < 10 || old.Shared[0]*factor != read.Shared[0] {
			return sdk.Position{}.Errorf("the item has too many decimal places for exact sums")
		}
		scaled.Items, moves = slices.Clone(old.Items), slices.Clone(s.moves)
		multiply(scaled.Items, factor)
		for move := range slices.Chunk(moves, s.domain.MoveSize) {
			multiply(move[1:], factor)
		}
	}
	s.instance, s.moves, s.bins = scaled, moves, nil
	for step := range scaled.Len() {
		s.addToBin(scaled.Item(step), moves[step*s.domain.MoveSize:][:s.domain.MoveSize])
	}
	return s.stream.Load(scaled, slices.Clone(moves))
}

func multiply(numbers []int, factor int) {
	for i := range numbers {
		numbers[i] *= factor
	}
}

// addToBin records a move to a bin that is open or opens next, and returns that bin.
func (s *Stream) addToBin(item, move []int) *host.Episode {
	if move[0] == len(s.bins) {
		s.bins = append(s.bins, host.Episode{Instance: s.instanceOf(nil)})
	}
	bin := &s.bins[move[0]]
	bin.Instance.Items, bin.Moves = append(bin.Instance.Items, item...), append(append(bin.Moves, 0), move[1:]...)
	return bin
}

func (s *Stream) instanceOf(items []int) *sdk.Instance {
	return &sdk.Instance{Name: s.instance.Name, Shared: s.instance.Shared, Width: s.instance.Width, Decimals: s.instance.Decimals, Items: items}
}

// checkLastMove has the domain referee the bin that the last move went to. Whether a move
// is legal depends on no other bin, so a long stream costs no more for each item.
func (s *Stream) checkLastMove(in *sdk.Instance, moves []int) error {
	step := in.Len() - 1
	move := moves[step*s.domain.MoveSize:]
	if uint(move[0]) > uint(len(s.bins)) {
		return sdk.IllegalMove(step, "there is no bin %d among the %d open", move[0], len(s.bins))
	}
	s.moves = moves
	if _, err := s.domain.Referee([]host.Episode{*s.addToBin(in.Item(step), move)}, make([]float64, len(s.domain.Measures))); err != nil {
		return sdk.IllegalMove(step, "the item cannot go where it was put in bin %d", move[0])
	}
	return nil
}

// describe returns a move as the domain shows it, which takes care of decimals and kerf.
func (s *Stream) describe(item, move []int) (Placement, error) {
	rows, err := s.domain.Steps(s.instanceOf(item), move)
	if err != nil {
		return Placement{}, err
	}
	p := Placement{Bin: move[0], Row: rows[0]}
	numbers := func(value any, separator string) (all []json.Number) {
		for word := range strings.SplitSeq(fmt.Sprint(value), separator) {
			all = append(all, json.Number(word))
		}
		return all
	}
	for i, field := range p.Row {
		switch {
		case field.Name == "item":
			p.Row[i].Value = s.instance.Len() - 1
		case field.Name == "at":
			p.At = numbers(field.Value, " ")
		case field.Name == "size" && len(item) > 1:
			p.Size = numbers(field.Value, "x")
		}
	}
	return p, nil
}
