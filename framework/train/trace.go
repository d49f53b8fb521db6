package train

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/hh/hh/sdk"
)

// An Evaluation is one row of a run's trace.
type Evaluation struct {
	// Number counts from 1.
	Number int
	// Fitness is the fitness of the candidate, and Best is the best fitness so far.
	Fitness, Best float64
	// Rules is how many rules the candidate has.
	Rules int
	// Candidate is a short digest of the candidate.
	Candidate uint32
}

const traceHeader = "evaluation,fitness,best,rules,candidate\n"

// AppendTrace appends a row to the text of a trace, after the header if text is empty.
func AppendTrace(text []byte, e Evaluation) []byte {
	if len(text) == 0 {
		text = append(text, traceHeader...)
	}
	text = append(strconv.AppendInt(text, int64(e.Number), 10), ',')
	text = append(strconv.AppendFloat(text, e.Fitness, 'f', -1, 64), ',')
	text = append(strconv.AppendFloat(text, e.Best, 'f', -1, 64), ',')
	// The letter keeps a spreadsheet from reading the digest as a number.
	return fmt.Appendf(text, "%d,c%08x\n", e.Rules, e.Candidate)
}

// ParseTrace reads the text of a trace. On an error, which names path, it also returns
// the rows before the bad one.
func ParseTrace(path string, text []byte) ([]Evaluation, error) {
	body, ok := bytes.CutPrefix(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte(traceHeader))
	if !ok {
		return nil, sdk.Position{File: path, Line: 1}.Errorf("not the header of a trace")
	}
	var rows []Evaluation
	for line := range bytes.Lines(body) {
		e, ok := parseRow(string(line))
		if !ok || e.Number != len(rows)+1 {
			return rows, sdk.Position{File: path, Line: len(rows) + 2}.Errorf("not a whole row for evaluation %d", len(rows)+1)
		}
		rows = append(rows, e)
	}
	return rows, nil
}

func parseRow(line string) (e Evaluation, ok bool) {
	line, whole := strings.CutSuffix(line, "\n")
	fields := strings.Split(line, ",")
	if !whole || len(fields) != 5 || !strings.HasPrefix(fields[4], "c") {
		return e, false
	}
	var errs [5]error
	var candidate uint64
	e.Number, errs[0] = strconv.Atoi(fields[0])
	e.Fitness, errs[1] = strconv.ParseFloat(fields[1], 64)
	e.Best, errs[2] = strconv.ParseFloat(fields[2], 64)
	e.Rules, errs[3] = strconv.Atoi(fields[3])
	candidate, errs[4] = strconv.ParseUint(fields[4][1:], 16, 32)
	e.Candidate = uint32(candidate)
	return e, cmp.Or(errs[:]...) == nil
}
