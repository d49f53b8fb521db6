package progress

import (
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/width"

	"github.com/hh/hh/internal/table"
)

// String returns the status on one line, such as "training  42%  12s left  210/500 evaluations".
func (s Status) String() string { return s.text(false) }

func (s Status) text(withBar bool) string {
	const barCells = 16
	parts := []string{s.What}
	if filled := int(s.Share * barCells); s.Share > 0 && withBar {
		parts = append(parts, "["+strings.Repeat("=", filled)+strings.Repeat(" ", barCells-filled)+"]")
	}
	if s.Share > 0 {
		parts = append(parts, fmt.Sprintf("%d%%", int(100*s.Share)))
	}
	if s.Left > 0 {
		parts = append(parts, roughly(s.Left+time.Second-1)+" left")
	} else if s.Elapsed >= time.Second {
		parts = append(parts, roughly(s.Elapsed)+" so far")
	}
	return table.Printable(strings.Join(without(append(parts, s.Detail), ""), "  "))
}

// roughly returns a time in its two largest units, rounded down.
func roughly(d time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case d < time.Minute:
		return fmt.Sprintf("%ds", d/time.Second)
	case d < time.Hour:
		return fmt.Sprintf("%dm%02ds", d/time.Minute, d%time.Minute/time.Second)
	case d < day:
		return fmt.Sprintf("%dh%02dm", d/time.Hour, d%time.Hour/time.Minute)
	}
	return fmt.Sprintf("%dd%02dh", d/day, d%day/time.Hour)
}

// fit returns the status in at most so many columns of a terminal, and how many it takes.
func (s Status) fit(columns int) (text string, used int) {
	const columnsForBar = 72
	text = s.text(columns >= columnsForBar)
	for i, r := range text {
		n := 1
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n = 2
		}
		if used+n > columns {
			return text[:i], used
		}
		used += n
	}
	return text, used
}
