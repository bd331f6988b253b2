package format

import (
	"errors"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

func TestARefusalGivesItsRemediesAsData(t *testing.T) {
	van := Options{Vehicles: []model.Vehicle{{Name: "van", Width: 2, Length: 4}}}
	for _, c := range []struct {
		text string
		want []Remedy
	}{
		{
			text: "customer;x;y;width;length;Darab\nAsh;1;2;1;1;4\n",
			want: []Remedy{
				{Option: "columns", Name: "count", Value: "Darab"},
				{Option: "ignore", Value: "Darab"},
			},
		},
		{
			text: "customer;x;y;day\nAsh;1;2;Monday\nElm;3;4;Tuesday\n",
			want: []Remedy{{Option: "day", Value: "Monday"}, {Option: "ignore", Value: "day"}},
		},
		{text: "customer;x;y;weight\nAsh;1;2;1.200\n", want: []Remedy{{Option: "decimalMark"}}},
		{text: "customer;x;y;LDM\nAsh;1;2;2\n", want: []Remedy{{Option: "units"}}},
		{text: "Dear dispatcher,\n", want: []Remedy{{Option: "columns", Name: "customer"}}},
		{text: "customer;x;y\nAsh;1;north\n"},
	} {
		_, err := ReadInstance([]byte(c.text), van)
		refusal, ok := errors.AsType[*Error](err)
		if !ok {
			t.Fatalf("%q is not refused: %v", c.text, err)
		}
		if got := refusal.Remedies(); !slices.Equal(got, c.want) {
			t.Errorf("%v has the remedies %+v", err, got)
		}
	}
}
