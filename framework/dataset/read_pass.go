package dataset

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/hh/hh/framework/config"
)

// passOver reports whether a file is not to be read, given its path with slashes
// inside the folder or archive that the user named.
func (r *reader) passOver(inside string) bool {
	pass := isDocument(path.Base(inside))
	for name := range strings.SplitSeq(inside, "/") {
		pass = pass || isHidden(name)
	}
	if pass {
		r.options.Log.Debug("passed over", "file", inside)
	}
	return pass
}

// isHidden includes what systems and spreadsheets leave beside a user's files.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || name == "__MACOSX" ||
		strings.EqualFold(name, "Thumbs.db") || strings.EqualFold(name, "desktop.ini")
}

// isDocument tells by the name alone, so it is strict: license_plates.csv is none.
func isDocument(name string) bool {
	name = strings.ToLower(name)
	switch ext := path.Ext(name); ext {
	case ".md", ".rst", ".pdf", ".html", ".htm", ".doc", ".docx", ".bib", ".cff", ".svg", ".png", ".jpg", ".jpeg":
		return true
	case "", ".txt", ".1st":
		stem := strings.TrimSuffix(name, ext)
		return slices.Contains([]string{"readme", "read_me", "read me", "licence", "license", "copying", "copyright", "changelog", "citation"}, stem)
	}
	return false
}

// hasTellingName reports whether a file is to be passed over if it holds prose, as
// OR-Library's *info.txt and a LICENSE-MIT do.
func hasTellingName(name string) bool {
	name = strings.ToLower(name)
	switch path.Ext(name) {
	case ".csv", ".tsv", ".xlsx", ".json", ".jsonl":
		return false
	}
	telling := []string{"info", "readme", "licence", "license", "notice", "notes", "source", "description"}
	return slices.ContainsFunc(telling, func(word string) bool { return strings.Contains(name, word) })
}

func isProse(text string) bool {
	const leastWords = 3
	words, numbers := 0, 0
	for word := range strings.FieldsSeq(text) {
		if strings.ContainsFunc(word, unicode.IsDigit) {
			numbers++
		} else {
			words++
		}
	}
	return words >= leastWords && words > 2*numbers
}

// listsInstances reports whether a text is a table about instances, such as published
// results. Its first column is headed "instance", and starts with the name of a file.
func listsInstances(text string) bool {
	firstCell := func(line string) string {
		return strings.Trim(line[:max(0, strings.IndexAny(line, ",;\t"))], `" `)
	}
	header, rest, _ := strings.Cut(text[:min(len(text), 1<<12)], "\n")
	row, _, _ := strings.Cut(rest, "\n")
	extension := path.Ext(firstCell(row))
	return strings.EqualFold(firstCell(header), "instance") && len(extension) > 1 && unicode.IsLetter(rune(extension[1]))
}

// withoutDocuments drops the documents among several paths, as a shell's * brings them.
func withoutDocuments(sources []config.Source) []config.Source {
	kept := slices.DeleteFunc(slices.Clone(sources), func(s config.Source) bool {
		const longest = 1 << 20
		info, err := os.Stat(s.Path)
		if err != nil || !info.Mode().IsRegular() {
			return false
		}
		if name := filepath.Base(s.Path); isDocument(name) || info.Size() > longest || !hasTellingName(name) {
			return isDocument(name)
		}
		text, err := os.ReadFile(s.Path)
		return err == nil && isProse(string(text))
	})
	if len(kept) == 0 {
		return sources
	}
	return kept
}
