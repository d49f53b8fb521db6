package report

import (
	"fmt"
	"slices"

	"github.com/hh/hh/framework/internal/report/internal/figure"
)

// uses returns the sum of each operator's uses over the runs, and the sum of all.
func (e *entrant) uses() (uses []Use, all Use) {
	for _, run := range e.Runs {
		for _, u := range run.Uses {
			at := slices.IndexFunc(uses, func(known Use) bool { return known.Operator == u.Operator })
			if at < 0 {
				at, uses = len(uses), append(uses, Use{Operator: u.Operator, Class: u.Class})
			}
			uses[at].Add(u.Use)
			all.Add(u.Use)
		}
	}
	return uses, all
}

// percent is negative if the whole is nothing.
func percent[T int | float64](part, whole T) float64 {
	if whole == 0 {
		return -1
	}
	return 100 * float64(part) / float64(whole)
}

func percentCell(percent float64) Cell {
	if percent < 0 {
		return Cell{}
	}
	return fixed(percent, 1)
}

func (c *contest) addOperators(d *document) {
	t := Table{
		Name: c.fileName(operatorsName),
		Caption: "Each operator's shares, in percent of its variant's total. The last column is the share of its own results that were stored; " +
			"a strategy that judges them later stores all.",
		Header: []string{"Variant", "Operator", "Class", "Steps", "Steps (%)", "Improvements (%)", "New bests (%)", "Gain (%)", "Kept (%)"},
	}
	var figures []figure.Shares
	for _, e := range c.entrants {
		uses, all := e.uses()
		steps := 0
		for _, run := range e.Runs {
			steps += run.Steps()
		}
		if steps == 0 {
			continue
		}
		f := figure.Shares{Title: e.Name, Columns: []string{"Steps", "Improvements", "New bests", "Gain"}}
		for _, u := range uses {
			shares := []float64{percent(u.Applied, steps), percent(u.Improved, all.Improved), percent(u.Best, all.Best), percent(u.Gain, all.Gain)}
			f.Rows = append(f.Rows, figure.ShareRow{Name: u.Operator, Percent: shares})
			t.Rows = append(t.Rows, slices.Concat(texts(e.Name, u.Operator, u.Class), []Cell{whole(u.Applied)}, each(append(shares, percent(u.Kept, u.Applied)), percentCell)))
		}
		// A restart is a step that no operator makes.
		if restarts := steps - all.Applied; restarts > 0 {
			f.Rows = append(f.Rows, figure.ShareRow{Name: "(restart)", Percent: []float64{percent(restarts, steps)}})
			t.Rows = append(t.Rows, []Cell{text(e.Name), text("(restart)"), {}, whole(restarts), percentCell(percent(restarts, steps)), {}, {}, {}, {}})
		}
		figures = append(figures, f)
	}
	if len(figures) == 0 {
		return
	}
	d.heading("Operators")
	d.paragraph("An improvement is a step that lowers the cost that the strategy sees, and a new best is one that beats the best solution so far. " +
		"The gain is the cost saved by the improvements that were kept; its shares are taken within each search and then averaged. " +
		"An operator that only undoes the harm of another gains too.")
	for i, f := range figures {
		if len(figures) <= maxDrawn {
			d.figure(c.fileName(fmt.Sprintf("%s-of-%d", operatorsName, i+1)), fmt.Sprintf("Each operator's share under %s, in percent.", list([]string{f.Title})), f)
		}
	}
	d.table(t)
}
