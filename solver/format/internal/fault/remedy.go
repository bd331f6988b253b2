package fault

import (
	"fmt"
	"strings"
)

// An Option is a setting by which a user settles what a file leaves open.
type Option string

// These are the options that a refusal may suggest.
const (
	Columns     Option = "columns"
	Ignore      Option = "ignore"
	Day         Option = "day"
	Sheet       Option = "sheet"
	Units       Option = "units"
	DecimalMark Option = "decimalMark"
	Encoding    Option = "encoding"
)

// A Remedy is an option to set.
type Remedy struct {
	Option Option
	// Name is what a column is to be read as, under the option [Columns].
	Name string
	// Value is the heading, day or sheet to set the option to. It is empty where only the user can know it.
	Value string

	// anyHeading tells a heading that the user must choose from one that is empty.
	anyHeading bool
}

// InAManifest ends a message whose remedies are [Columns] or [Ignore].
const InAManifest = " (in a manifest, columns and ignore beside configMap)"

// ReadAs suggests that a column be read under one of our names.
func ReadAs(name, heading string) Remedy {
	return Remedy{Option: Columns, Name: name, Value: heading}
}

// NameAColumn suggests that the user pick a column to read under one of our names.
func NameAColumn(name string) Remedy {
	return Remedy{Option: Columns, Name: name, anyHeading: true}
}

// String puts the remedy as a message has it: as a flag to paste into a shell, or else as something to do.
func (r Remedy) String() string {
	switch r.Option {
	case Columns:
		return r.columnFlag()
	case Units:
		return "name the units of the vehicles, as in --units m,kg (in a manifest, instance.units)"
	case DecimalMark:
		return "set the decimal mark"
	case Encoding:
		return "name its encoding, such as windows-1250"
	default:
		return "--" + string(r.Option) + " " + shellWord(r.Value)
	}
}

func (r Remedy) columnFlag() string {
	name := r.Name
	if strings.Contains(name, " ") {
		name = shellWord(name)
	}
	if r.anyHeading {
		return "--column " + name + "=HEADING"
	}
	return "--column " + name + "=" + shellWord(r.Value)
}

// shellWord quotes text so that a shell takes it as it stands.
func shellWord(text string) string {
	if strings.ContainsAny(text, "\"$\\!`") {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return `"` + text + `"`
}

// Advice is a part of a message, with the remedies that it names.
type Advice struct {
	Text     string
	Remedies []Remedy
}

func (a Advice) String() string { return a.Text }

// Advise formats a part of a message. It keeps each argument that is a [Remedy], and the remedies of each that is
// [Advice] or an [*Error], so that the text and the data cannot disagree.
func Advise(format string, args ...any) Advice {
	advice := Advice{Text: fmt.Sprintf(format, args...)}
	for _, arg := range args {
		switch arg := arg.(type) {
		case Remedy:
			advice.Remedies = append(advice.Remedies, arg)
		case Advice:
			advice.Remedies = append(advice.Remedies, arg.Remedies...)
		case *Error:
			advice.Remedies = append(advice.Remedies, arg.Remedies...)
		}
	}
	return advice
}

// Join puts several parts of a message in a row.
func Join[Part Remedy | Advice](parts []Part, separator string) Advice {
	var texts []string
	var remedies []Remedy
	for _, part := range parts {
		advice := Advise("%v", part)
		texts = append(texts, advice.Text)
		remedies = append(remedies, advice.Remedies...)
	}
	return Advice{Text: strings.Join(texts, separator), Remedies: remedies}
}
