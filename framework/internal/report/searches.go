package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/hh/hh/framework/improve"
	"github.com/hh/hh/framework/internal/stats"
)

// A SearchStudy is the input of the report on an experiment that improves solutions. All its
// numbers must be finite.
type SearchStudy struct {
	Title    string
	Factors  []string // the config keys that vary
	Variants []SearchVariant
	Origin   Origin
}

// A SearchVariant is one way to search, and its runs. Variants are compared only if they have
// the same measure, the same budget and the same instances.
type SearchVariant struct {
	Name    string   // unique in the study
	Levels  []string // one for each of SearchStudy.Factors
	Measure Measure
	// The budget of a search is Time, or else Steps.
	Steps     int
	Time      time.Duration
	Set       Set
	Instances []Instance  // nil without a finished run
	Runs      []SearchRun // those that finished
	Failures  []Run
}

// An Instance is one that each run of a variant has searched.
type Instance struct {
	Set, Name string
	Bound     *float64 // on the objective, or nil if none is known
}

// A SearchRun is one search on each instance, all with one seed.
type SearchRun struct {
	Searches []Search
	Uses     []Use
	Machines []Machine
}

// A Search is the course of the best solution of an instance.
type Search struct {
	Steps   int
	Seconds float64
	Optimal bool    // whether it ended by meeting the bound
	Curve   []Point // begins with the first solution, and ends with the best
}

// A Point is the objective that a search was seen to have after so many steps and seconds.
type Point struct{ Steps, Seconds, Objective float64 }

// A Use counts the steps of an operator in a run. Its gain is the sum of its shares of each search's gain.
type Use struct {
	Operator, Class string
	improve.Use
}

// A Machine is a computer on which searches were made.
type Machine struct {
	Host, System, Processor string
	Threads                 int
	Jobs                    int     // how many searches one process made at a time
	Load                    float64 // the highest load average, or 0 if it is unknown
}

// Objective returns that of the best solution.
func (s Search) Objective() float64 { return s.Curve[len(s.Curve)-1].Objective }

// Mean returns the mean objective over the instances.
func (r SearchRun) Mean() float64 { return stats.Mean(each(r.Searches, Search.Objective)) }

// Optimal counts the searches that met the bound.
func (r SearchRun) Optimal() (n int) {
	for _, s := range r.Searches {
		if s.Optimal {
			n++
		}
	}
	return n
}

// Steps counts the steps of all searches.
func (r SearchRun) Steps() (n int) {
	for _, s := range r.Searches {
		n += s.Steps
	}
	return n
}

// WriteSearches is like [Write]. It returns the points of each variant that was compared with
// another, by its name.
func WriteSearches(dir string, s *SearchStudy) (points map[string]float64, _ error) {
	contests, points := s.contests(), map[string]float64{}
	d := &document{Title: cmp.Or(s.Title, "Report"), inGroup: len(contests) > 1}
	if d.inGroup {
		d.Preface = fmt.Sprintf("The variants differ in objective, budget or instances. They form %d groups, and are compared only within a group.", len(contests))
	}
	for _, c := range contests {
		d.Findings = append(d.Findings, c.finding())
		if len(c.entrants) == 0 {
			continue
		}
		if d.inGroup {
			d.section(c.title())
		}
		c.addResults(d)
		c.addProgress(d)
		c.addOperators(d)
		c.addTests(d)
		c.addInstances(d)
		for _, e := range c.entrants {
			if len(c.entrants) > 1 {
				points[e.Name] = e.points
			}
		}
	}
	s.addRuns(d)
	s.addOrigin(d)
	return points, d.write(dir, isSearchName)
}

// The names of the figures and tables that only a report on searches has.
const (
	againstStepsName = "against-steps"
	againstTimeName  = "against-time"
	friedmanName     = "friedman"
	machinesName     = "machines"
	mediansName      = "medians"
	operatorsName    = "operators"
	optimalName      = "optimal"
	setsName         = "sets"
)

// isSearchName is like isOwnName for a report on searches.
func isSearchName(name string) bool {
	return isOwnName(name) || slices.Contains([]string{
		againstStepsName, againstTimeName, friedmanName, machinesName, mediansName, operatorsName, operatorsName + "-of", optimalName, setsName,
	}, strings.TrimRight(name, "0123456789-"))
}

func (s *SearchStudy) addRuns(d *document) {
	d.section("Runs and times")
	failures := failuresTable()
	// Times have a table of their own, so that the other tables stay the same when a study is repeated.
	times := Table{
		Name: timesName, Header: []string{"Variant", "Median", "Longest", "Steps a second"},
		Caption: "Wall time of a search in seconds, from the first heuristic on. The last column is over all searches, from their first solution on.",
	}
	for _, v := range s.Variants {
		for _, run := range v.Failures {
			failures.Rows = append(failures.Rows, []Cell{text(v.Name), whole(run.Number), whole(run.Seed), text(run.Failure)})
		}
		var seconds []float64
		var steps, stepping float64
		for _, run := range v.Runs {
			for _, search := range run.Searches {
				seconds = append(seconds, search.Seconds)
				steps, stepping = steps+float64(search.Steps), stepping+search.Seconds-search.Curve[0].Seconds
			}
		}
		if seconds == nil {
			continue
		}
		var rate Cell
		if steps > 0 && stepping > 0 {
			rate = fixed(steps/stepping, 0)
		}
		times.Rows = append(times.Rows, []Cell{text(v.Name), fixed(stats.Median(seconds), 3), fixed(slices.Max(seconds), 3), rate})
	}
	d.table(failures)
	d.table(times)
	d.table(s.machinesTable())
}

// machines returns the machines of all runs, with repeats.
func (v *SearchVariant) machines() (all []Machine) {
	for _, run := range v.Runs {
		all = append(all, run.Machines...)
	}
	return all
}

// isOverloaded allows for some work of the system's own, and for the two plugins of each search.
// They watch for messages while they wait, which counts as load too.
func (m Machine) isOverloaded() bool { return m.Load > 1.25*float64(m.Threads)+2*float64(m.Jobs) }

func (s *SearchStudy) machinesTable() Table {
	t := Table{
		Name: machinesName, Header: []string{"Processor", "System", "Threads", "Machines", "Jobs", "Highest load"},
		Caption: "What the times were measured on. Jobs is how many searches one process made at a time. " +
			"One search can count up to 3 towards the load, since its plugins watch for messages while they wait.",
	}
	all := slices.Concat(each(s.Variants, func(v SearchVariant) []Machine { return v.machines() })...)
	kindOf := func(m Machine) Machine { m.Host, m.Load = "", 0; return m }
	for _, kind := range distinct(all, kindOf) {
		alike := slices.DeleteFunc(slices.Clone(all), func(m Machine) bool { return kindOf(m) != kind })
		var load Cell
		if highest := slices.Max(each(alike, func(m Machine) float64 { return m.Load })); highest > 0 {
			load = fixed(highest, 1)
		}
		hosts := distinct(alike, func(m Machine) string { return m.Host })
		t.Rows = append(t.Rows, []Cell{text(cmp.Or(kind.Processor, "unknown")), text(kind.System), whole(kind.Threads), whole(len(hosts)), whole(kind.Jobs), load})
	}
	return t
}

func (s *SearchStudy) addOrigin(d *document) {
	s.Origin.addCommand(d)
	d.paragraph("To repeat one search, a timed one too, give hhctl solve its instance, the settings in its run's config.yaml, " +
		"and the seed and the steps in its row of searches.csv.")
	if len(s.Factors) > 0 {
		d.table(variantsTable(s.Factors, each(s.Variants, func(v SearchVariant) []string { return append([]string{v.Name}, v.Levels...) })))
	}
	d.table(dataTable(each(s.Variants, func(v SearchVariant) usedSet { return usedSet{"search", &v.Set} })))
	d.table(s.Origin.versionsTable())
}
