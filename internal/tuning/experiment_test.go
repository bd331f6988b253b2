package tuning

import (
	"strings"
	"testing"
)

func TestSetChangesOneParameterByName(t *testing.T) {
	p := Default()
	for _, assignment := range []string{"meanRemoved=12.5", "MOSTREPAIRS=3"} {
		if err := p.Set(assignment); err != nil {
			t.Fatal(err)
		}
	}
	want := Default()
	want.MeanRemoved = 12.5
	want.MostRepairs = 3
	if got := FromContext(NewContext(t.Context(), p)); *got != *want {
		t.Errorf("got %+v", got)
	}
}

func TestAContextWithoutParametersHasTheDefaults(t *testing.T) {
	if got := FromContext(t.Context()); *got != *Default() {
		t.Errorf("got %+v", got)
	}
}

func TestSetSaysWhatIsWrongWithAnAssignment(t *testing.T) {
	for assignment, want := range map[string]string{
		"heat=1":          "not a parameter",
		"ruin=1":          "not a parameter",
		"blink":           "not a number",
		"blink=-1":        "not a number",
		"mostRepairs=1.5": "not a whole number",
	} {
		if err := Default().Set(assignment); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", assignment, err)
		}
	}
}
