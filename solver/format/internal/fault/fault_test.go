package fault

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestARefusalKeepsTheRemediesThatItNames(t *testing.T) {
	count := ReadAs("count", "Darab")
	ignore := Remedy{Option: Ignore, Value: "Darab"}
	mark := Remedy{Option: DecimalMark}
	either := Join([]Remedy{count, ignore}, " or ")
	err := InColumn(3, "Darab", "set %s; %v", either, At(0, "%s", mark))

	const want = `row 3, column "Darab": set --column count="Darab" or --ignore "Darab"; set the decimal mark`
	if err.Error() != want {
		t.Errorf("got %v", err)
	}
	if refusal, _ := errors.AsType[*Error](err); !slices.Equal(refusal.Remedies, []Remedy{count, ignore, mark}) {
		t.Errorf("got %+v", refusal.Remedies)
	}
}

func TestARemedyCanBePastedIntoAShell(t *testing.T) {
	for remedy, want := range map[Remedy]string{
		ReadAs("open (min)", "Od"):       `--column "open (min)"="Od"`,
		ReadAs("count", "it's `id`!"):    `--column count='it'\''s ` + "`id`" + `!'`,
		NameAColumn("day"):               `--column day=HEADING`,
		{Option: Sheet, Value: "Monday"}: `--sheet "Monday"`,
	} {
		if got := remedy.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestListsAndQuotesAreShort(t *testing.T) {
	if got := QuotedList([]string{"a", "b", "c"}, 2); got != `"a", "b" and 1 more` {
		t.Errorf("got %s", got)
	}
	if got := Quote(strings.Repeat("ä", 41)); got != `"`+strings.Repeat("ä", 40)+`…"` {
		t.Errorf("got %s", got)
	}
}

func TestACallerMayWordTheRemedies(t *testing.T) {
	advice := Advise("%s is odd; set %s or %s", "\xff", ReadAs("count", "N"), Advise("else %s", SkipRows("N", "0")))
	got := advice.Worded(func(r Remedy) string { return "<" + string(r.Option) + ">" })
	if got != "\ufffd is odd; set <columns> or else <skip>" {
		t.Errorf("got %s", got)
	}
}

func TestTheRemediesOfAnotherTableHaveTheirOwnFlags(t *testing.T) {
	err := At(0, "%s, %s", ReadAs("weight", "W"), SkipRows("Status", "Old"))
	if got := InTable("products", err).Error(); got != `--products-column weight="W", --products-skip "Status=Old"` {
		t.Errorf("got %s", got)
	}
	if got := err.Error(); got != `--column weight="W", --skip "Status=Old"` {
		t.Errorf("the first error has become %s", got)
	}
}
