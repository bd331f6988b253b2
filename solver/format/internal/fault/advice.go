package fault

import (
	"fmt"
	"slices"
	"strings"
)

// Advice is a part of a message. It leaves a gap for each remedy that it names, so that whoever shows it can choose the
// words for those.
type Advice struct {
	// Remedies are the options that it suggests, in its order.
	Remedies []Remedy

	template string
}

// gap stands for a remedy in a template. It is no valid UTF-8, so no text of a file can hold it.
const gap = "\xff"

// Worded fills each gap with some words for its remedy.
func (a Advice) Worded(word func(Remedy) string) string {
	var text strings.Builder
	rest := a.template
	for _, remedy := range a.Remedies {
		before, after, _ := strings.Cut(rest, gap)
		text.WriteString(before + word(remedy))
		rest = after
	}
	return text.String() + rest
}

func (a Advice) String() string { return a.Worded(Remedy.String) }

// Advise formats a part of a message. It keeps each argument that is a [Remedy], and the remedies of each that is
// [Advice] or an [*Error], so that the text and the data cannot disagree.
func Advise(format string, args ...any) Advice {
	var remedies []Remedy
	args = slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Remedy:
			remedies = append(remedies, arg)
			args[i] = gap
		case Advice:
			remedies = append(remedies, arg.Remedies...)
			args[i] = arg.template
		case *Error:
			remedies = append(remedies, arg.Remedies...)
			args[i] = Place(arg.Line, arg.Column) + arg.template
		case string:
			args[i] = strings.ToValidUTF8(arg, "\ufffd")
		}
	}
	return Advice{Remedies: remedies, template: fmt.Sprintf(format, args...)}
}

// Join puts several parts of a message in a row.
func Join[Part Remedy | Advice](parts []Part, separator string) Advice {
	var templates []string
	var remedies []Remedy
	for _, part := range parts {
		advice := Advise("%v", part)
		templates = append(templates, advice.template)
		remedies = append(remedies, advice.Remedies...)
	}
	return Advice{Remedies: remedies, template: strings.Join(templates, separator)}
}
