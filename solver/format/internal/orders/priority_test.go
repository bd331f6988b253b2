package orders

import (
	"fmt"
	"strings"
	"testing"
)

func TestPrioritiesAreReadOnlyOnAKnownScale(t *testing.T) {
	for _, c := range []struct {
		cells, want string
		mapped      bool
	}{
		{cells: "High,low,", want: "90 10 50 "},
		{cells: "hoch,0,75", want: "90 0 75 "},
		{cells: "1,2,3", want: "50 50 50 noted"},
		{cells: "1,2,3", mapped: true, want: "1 2 3 "},
		{cells: "A,B,90", want: "50 50 50 noted"},
	} {
		text := "customer,x,y,Prio\n"
		var noted, got string
		for i, priority := range strings.Split(c.cells, ",") {
			text += fmt.Sprintf("c%d,1,%d,%s\n", i, i, priority)
		}
		options := Options{Notes: func(note string) {
			if strings.Contains(note, "is not planned by") {
				noted = "noted"
			}
		}}
		if c.mapped {
			options.Headings.Columns = map[string]string{"priority": "Prio"}
		}
		in, err := readText(text, options)
		if err != nil {
			t.Fatal(err)
		}
		for i := range in.Customers {
			got += fmt.Sprint(in.Customers[i].Importance(), " ")
		}
		if got+noted != c.want {
			t.Errorf("%s: got %s%s", c.cells, got, noted)
		}
	}
}
