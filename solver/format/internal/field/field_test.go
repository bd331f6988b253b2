package field

import "testing"

func TestEachFieldHasANameOfItsOwn(t *testing.T) {
	// The rules give a column these fields, and a user cannot.
	nameless := []Field{Unknown, FirstName, LastName, PlainWeight, CountUnit, Depth, PlainVolume}
	taken := map[string]bool{}
	for f := range Limit {
		name := f.String()
		if (name == "") != f.In(nameless...) || name != "" && taken[name] {
			t.Errorf("field %d is called %q", f, name)
		}
		taken[name] = true
	}
}
