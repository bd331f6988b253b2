package convert

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/format"
)

var decimalMarks = map[string]rune{"Point": '.', "Comma": ','}

// ReadingOptions say how the file of a source is to be read.
func ReadingOptions(source v1alpha1.Source) format.Options {
	options := format.Options{
		Encoding:    source.Encoding,
		DecimalMark: decimalMarks[source.DecimalMark],
		Sheet:       source.Sheet,
		Day:         source.Day,
	}
	if source.Columns != nil {
		options.Columns = texts[string](*source.Columns)
	}
	if source.Ignore != nil {
		options.Ignore = Names[string](*source.Ignore)
	}
	if source.Skip != nil {
		options.Skip = *source.Skip
	}
	return options
}
