package spec

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/format"
)

func TestAFaultInAConfigMapNamesFieldsAndNoFlags(t *testing.T) {
	for text, want := range map[string]string{
		"customer;x;y;width;length;Darab\nAsh;1;2;1;1;4\n": `set columns: {"count": "Darab"} or`,
		"customer;x;y;day\nAsh;1;2;Mon\nElm;3;4;Tue\n":     `as in day: "Mon", or set ignore: ["day"]`,
		"customer;x;y;weight\nAsh;1;2;1.200\n":             "set decimalMark, or write it another way (beside",
		"customer;x;y;LDM\nAsh;1;2;2\n":                    "instance.units: {size: m, weight: kg}",
	} {
		_, err := format.ReadInstance([]byte(text), format.Options{})
		inSource := &SourceError{Path: instancePath, Source: v1alpha1.Source{ConfigMap: "orders"}, Err: err}
		if got := inSource.Error(); !strings.Contains(got, want) || strings.Contains(got, "--") {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
