package experiment

import (
	"maps"
	"strings"
	"testing"
)

func TestLabelSplitsAfterTheLongestName(t *testing.T) {
	groups := []group{scored("mga", 1, true), scored("mga=x", 1, true), scored("ga", 1, true)}
	got, err := ReportOptions{Labels: []string{"mga=x=y = 1", "mga=ga", "ga=mga"}}.labels(groups)
	if want := (labels{"mga=x": "y = 1", "mga": "ga", "ga": "mga"}); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %v and the error %v, want %v", got, err, want)
	}
}

func TestBadReportOptionsAreRefused(t *testing.T) {
	groups := []group{scored("mga", 1, true), scored("population=6", 1, true)}
	for _, c := range []struct {
		options ReportOptions
		want    string
	}{
		{ReportOptions{Marks: []string{"none", "lead"}}, "cannot go with others"},
		{ReportOptions{Labels: []string{"mga"}}, "NAME=TEXT"},
		{ReportOptions{Labels: []string{"population=6"}}, "NAME=TEXT"},
		{ReportOptions{Labels: []string{"mag=x"}}, `did you mean "mga"`},
		{ReportOptions{Labels: []string{"mga= "}}, "1 to 100 characters"},
		{ReportOptions{Labels: []string{"mga=a\nb"}}, "one line"},
		{ReportOptions{Labels: []string{"mga=" + strings.Repeat("µ", 101)}}, "1 to 100 characters"},
		{ReportOptions{Labels: []string{"mga=a", "mga=b"}}, "two labels"},
		{ReportOptions{Labels: []string{"mga=population=6"}}, "both be labelled"},
	} {
		if _, err := newStudy("", nil, groups, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got the error %v, want one with %q", c.options, err, c.want)
		}
	}
}
