package nearest

import "github.com/hh/hh/framework/evaluate/internal/play"

// Decide writes to schedule the heuristic for each of some rows of a table, starting at a row.
func (s *Selector) Decide(schedule []byte, t *play.Table, row int) { s.fill(schedule, t.Columns, row) }
