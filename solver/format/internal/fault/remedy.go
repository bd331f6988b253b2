package fault

import "strings"

// An Option is a setting by which a user settles what a file leaves open.
type Option string

// These are the options that a refusal may suggest.
const (
	Columns     Option = "columns"
	Ignore      Option = "ignore"
	Skip        Option = "skip"
	Day         Option = "day"
	Sheet       Option = "sheet"
	Units       Option = "units"
	DecimalMark Option = "decimalMark"
	Encoding    Option = "encoding"
	// Places is an address book to give, and Geocoder a way to fill it.
	Places   Option = "places"
	Geocoder Option = "geocoder"
)

// A Remedy is an option to set.
type Remedy struct {
	Option Option
	// Table is empty for the orders, and otherwise names the table whose option it is.
	Table string
	// Name is what a column is to be read as under the option [Columns], and the column's heading under [Skip].
	Name string
	// Value is the heading, cell, day or sheet to set the option to. It is empty where only the user can know it.
	Value string

	// anyHeading tells a heading that the user must choose from one that is empty.
	anyHeading bool
}

// ReadAs suggests that a column be read under one of our names.
func ReadAs(name, heading string) Remedy {
	return Remedy{Option: Columns, Name: name, Value: heading}
}

// NameAColumn suggests that the user pick a column to read under one of our names.
func NameAColumn(name string) Remedy {
	return Remedy{Option: Columns, Name: name, anyHeading: true}
}

// SkipRows suggests that the rows with some text in a column be passed over.
func SkipRows(heading, text string) Remedy {
	return Remedy{Option: Skip, Name: heading, Value: text}
}

// String words the remedy for a caller that has no words of its own: as a flag to paste into a shell, or else as
// something to do.
func (r Remedy) String() string {
	switch r.Option {
	case Columns:
		return r.flag("column") + r.columnSetting()
	case Skip:
		return r.flag("skip") + shellWord(r.Name+"="+r.Value)
	case Units:
		return "name the units of the vehicles, as in --units m,kg"
	case DecimalMark:
		return "set the decimal mark"
	case Encoding:
		return "name its encoding, such as windows-1250"
	case Places:
		return "give an address book with --places"
	case Geocoder:
		return "have the addresses looked up with --geocoder"
	default:
		return r.flag(string(r.Option)) + shellWord(r.Value)
	}
}

func (r Remedy) flag(name string) string {
	if r.Table != "" {
		name = r.Table + "-" + name
	}
	return "--" + name + " "
}

func (r Remedy) columnSetting() string {
	name := r.Name
	if strings.Contains(name, " ") {
		name = shellWord(name)
	}
	if r.anyHeading {
		return name + "=HEADING"
	}
	return name + "=" + shellWord(r.Value)
}

// shellWord quotes text so that a shell takes it as it stands.
func shellWord(text string) string {
	if strings.ContainsAny(text, "\"$\\!`") {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return `"` + text + `"`
}
