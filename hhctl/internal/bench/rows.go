package main

import (
	"path/filepath"
	"slices"
	"time"
)

// A row is a line of the table.
type row struct {
	name    string
	work    work
	against []reference
	once    bool // The work is too long to repeat.
}

// A work gives the arguments of some commands of hhctl, which are timed together.
type work func(seed string) [][]string

// A reference is what a row is compared to. It is timed before each of the row's runs,
// since the speed of a machine drifts.
type reference struct {
	name string
	time func(seed string) (time.Duration, error)
}

// command is the work of one command, to which it adds the seed.
func command(args ...string) work {
	return func(seed string) [][]string {
		return [][]string{slices.Concat(args, []string{"--seed", seed})}
	}
}

func solving(args ...string) work {
	return command(slices.Concat([]string{"solve"}, args, []string{"--format", "json"})...)
}

func (b *bench) training(args ...string) work {
	return command(slices.Concat([]string{"train"}, args, []string{"--out", b.path("out")})...)
}

// own is some other work of the same hhctl.
func (b *bench) own(name string, w work) []reference {
	return b.timed(name, b.path("hhctl"), w)
}

// older is the work of the program that -beside names, or nothing without that flag.
func (b *bench) older(name string, w work) []reference {
	if b.beside == "" {
		return nil
	}
	return b.timed(name, b.beside, w)
}

func (b *bench) timed(name, program string, w work) []reference {
	return []reference{{name, func(seed string) (time.Duration, error) {
		c, err := b.measure(program, w(seed), seldom)
		return c.wall, err
	}}}
}

// released is a row that an older hhctl can do too.
func (b *bench) released(name string, w work, others ...reference) row {
	return row{name: name, work: w, against: append(b.older("before", w), others...)}
}

func searchRows() []row {
	const hyFlexOperators = "swap,repack-fullest,repack-emptiest,dissolve,trade,split,swap-fuller,crossover"
	search := func(strategy string) work {
		return solving("sample:falkenauer:count=1:items=1000", "--objective", "squared-usage",
			"--operators", hyFlexOperators, "--steps", "100000", "--strategy", strategy)
	}
	return []row{
		{name: "search, 1e5 steps", work: search("annealing")},
		{name: "search, 1e5 steps decided singly", work: search("annealing:batch=1")},
	}
}

func (b *bench) studyRows() []row {
	return []row{{name: "the five studies", once: true, work: func(string) (commands [][]string) {
		configs, _ := filepath.Glob(filepath.Join("examples", "paper", "*.yaml"))
		for _, config := range configs {
			commands = append(commands, []string{"experiment", config, "--out", filepath.Join(b.path("out"), filepath.Base(config))})
		}
		return commands
	}}}
}
