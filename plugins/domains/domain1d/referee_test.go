package domain1d

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
)

func TestTheRefereeNamesTheFirstIllegalMove(t *testing.T) {
	in := &sdk.Instance{Shared: []int{10}, Width: 1, Items: []int{4, 7, 2, 6}}
	for _, c := range []struct {
		moves []int
		step  int
		says  string
	}{
		{[]int{1}, 0, "there is no bin 1 among the 0 open"},
		{[]int{0, -1, 0, 0}, 1, "there is no bin -1 among the 1 open"},
		{[]int{0, 1, 1 << 40, 0}, 2, "among the 2 open"},
		{[]int{0, 0, 9, 9}, 1, "size 7 does not fit in bin 0, which has room for 6"},
		{[]int{0, 1, 0, 0}, 3, "size 6 does not fit in bin 0, which has room for 4"},
		{[]int{0, 1, 1, 0, 2}, 4, "every item is packed already"},
	} {
		err := score(in, c.moves, make([]float64, 4))
		if move, ok := errors.AsType[*sdk.MoveError](err); !ok || move.Step != c.step || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%v: got %v, want %q at step %d", c.moves, err, c.says, c.step)
		}
	}
	if err := score(in, []int{0, 1, 1}, make([]float64, 4)); !errors.Is(err, sdk.ErrUnfinished) {
		t.Errorf("three moves for four items: got %v", err)
	}
}

func TestTheRefereeTakesABinForEachItem(t *testing.T) {
	for _, items := range []int{1, 127, 128, 129, 1000} {
		in := &sdk.Instance{Shared: []int{4}, Width: 1, Items: slices.Repeat([]int{3}, items)}
		moves, scores := make([]int, items), make([]float64, 4)
		for i := range moves {
			moves[i] = i
		}
		if err := score(in, moves, scores); err != nil || scores[0] != 0.75 || scores[2] != float64(items) {
			t.Errorf("%d items: scores %v, error %v", items, scores, err)
		}
	}
}
