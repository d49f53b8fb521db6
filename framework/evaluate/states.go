package evaluate

import (
	"encoding/binary"
	"math"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// states holds the features at each step of each instance, a column a feature. A
// dynamic feature's column is filled in as episodes advance.
type states struct {
	starts  []int // the row of each instance's first step, then the number of rows
	columns [][]float64
}

func newStates(instances []*sdk.Instance, features int) *states {
	s := &states{starts: make([]int, len(instances)+1), columns: make([][]float64, features)}
	for i, in := range instances {
		s.starts[i+1] = s.starts[i] + in.Len()
	}
	for f := range s.columns {
		s.columns[f] = make([]float64, s.total())
	}
	return s
}

func (s *states) total() int { return s.starts[len(s.starts)-1] }

// row appends the features of a row to into.
func (s *states) row(row int, into []float64) []float64 {
	for _, column := range s.columns {
		into = append(into, column[row])
	}
	return into
}

const valueBytes = 8

// store decodes the values of the given features into a row, and returns the rest of
// values. The row is a step of the instance, for messages.
func (s *states) store(values []byte, pool *Pool, features []int, row int, in *sdk.Instance, step int) ([]byte, error) {
	for _, f := range features {
		x := math.Float64frombits(binary.LittleEndian.Uint64(values))
		if !(math.Abs(x) <= model.MaxValue) {
			return nil, pool.Features[f].Faultf("returned %v; a feature must be finite and within ±%g", x, model.MaxValue).At(pool.Domain, in, step)
		}
		s.columns[f][row], values = x, values[valueBytes:]
	}
	return values, nil
}

// survey fills in the static features.
func (e *Evaluator) survey() error {
	for _, s := range e.pool.shares() {
		if len(s.static) == 0 {
			continue
		}
		player, err := e.host.Play(e.ctx, e.pool.Domain, e.pool.Seed, nil, pick(e.pool.Features, s.static))
		if err != nil {
			return err
		}
		err = e.surveyWith(player, s.static)
		// After this much data, starting the plugin again costs less than keeping it.
		const manyRows = 1 << 19
		if e.states.total() > manyRows {
			player.Discard()
		}
		player.Close()
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *Evaluator) surveyWith(player *host.Player, features []int) error {
	const rowsPerMessage = 1 << 11 // few enough for the buffers on both sides to stay small
	player.Load(e.instances)
	starts, asked, stored := e.states.starts, 0, 0 // asked and stored are instances
	for from := 0; from < e.states.total(); from += rowsPerMessage {
		to := min(from+rowsPerMessage, e.states.total())
		var script []byte
		for row := from; row < to; {
			if row == starts[asked] {
				script = proto.AppendNumbers(script, int(proto.Op_OP_START), 0, asked)
				asked++
			} else {
				script = proto.AppendNumbers(script, int(proto.Op_OP_RESUME), 0)
			}
			n := min(to, starts[asked]) - row
			script = proto.AppendNumbers(script, int(proto.Op_OP_SURVEY), n)
			row += n
		}
		_, values, err := player.Run(script)
		if err != nil {
			return err
		}
		if len(values) != (to-from)*len(features)*valueBytes {
			return player.Malformed()
		}
		for row := from; row < to; row++ {
			if row == starts[stored+1] {
				stored++
			}
			if values, err = e.states.store(values, &e.pool, features, row, e.instances[stored], row-starts[stored]); err != nil {
				return err
			}
		}
	}
	return nil
}
