package identity

import (
	"slices"
	"strings"
	"sync"
)

// Index finds customers among those that it was built for. It is safe for concurrent use.
type Index struct {
	customers []Customer
	// Each table is made when it is first needed.
	byName, byNumber, byStem, bySpelling, byFoldedName, byFoldedStem func() table
}

// A table gives the indexes of the customers that have a key, in rising order.
type table map[string][]int

// NewIndex prepares look-ups among some customers, which must not change afterwards.
func NewIndex(customers []Customer) *Index {
	keyedBy := func(key func(*Customer) string) func() table {
		return sync.OnceValue(func() table { return tableOf(customers, key) })
	}
	return &Index{
		customers:    customers,
		byName:       sync.OnceValue(func() table { return namesOf(customers) }),
		bySpelling:   sync.OnceValue(func() table { return spellingsOf(customers) }),
		byNumber:     keyedBy(func(c *Customer) string { return plainNumber(c.Number) }),
		byStem:       keyedBy((*Customer).stem),
		byFoldedName: keyedBy(func(c *Customer) string { return Fold(c.Name) }),
		byFoldedStem: keyedBy(func(c *Customer) string { return Fold(c.stem()) }),
	}
}

// tableOf leaves out the empty key, which is evidence of nothing.
func tableOf(customers []Customer, keyOf func(*Customer) string) table {
	t := table{}
	for i := range customers {
		if key := keyOf(&customers[i]); key != "" {
			t[key] = append(t[key], i)
		}
	}
	return t
}

// namesOf gives each name one customer. Should several have it, that is the last.
func namesOf(customers []Customer) table {
	t := make(table, len(customers))
	for i := range customers {
		t[customers[i].Name] = []int{i}
	}
	return t
}

// spellingsOf has the ways in which a cell may name customers. Each overrules those before it: "ash" for all the
// stops such as "Ash (1001)", then a whole name in lower case, and then a name as it is.
func spellingsOf(customers []Customer) table {
	names := make([]string, len(customers))
	for i := range customers {
		names[i] = asInCell(customers[i].Name)
	}
	t := table{}
	for i, name := range names {
		if stem, _, labelled := strings.Cut(name, " ("); labelled && strings.HasSuffix(customers[i].Name, ")") {
			key := strings.ToLower(stem)
			t[key] = append(t[key], i)
		}
	}
	for i, name := range names {
		t[strings.ToLower(name)] = []int{i}
	}
	for i, name := range names {
		t[name] = []int{i}
	}
	return t
}

// pointedTo gives the customers that one kind of evidence points to.
func (x *Index) pointedTo(wanted *Customer, evidence Evidence) []int {
	switch evidence {
	case ByNumber:
		return x.byNumber()[plainNumber(wanted.Number)]
	case ByName:
		return x.byName()[wanted.Name]
	case ByStem:
		return x.byStem()[wanted.stem()]
	case ByNumberAsName:
		return x.byName()[wanted.Number]
	case ByNameAsNumber:
		return x.byNumber()[plainNumber(wanted.Name)]
	case BySpelling:
		return x.spelled(wanted.Name)
	case ByFoldedName:
		return x.byFoldedName()[Fold(wanted.Name)]
	case ByFoldedStem:
		return x.byFoldedStem()[Fold(wanted.stem())]
	}
	return nil
}

func (x *Index) spelled(name string) []int {
	spellings := x.bySpelling()
	if found := spellings[name]; found != nil {
		return found
	}
	singleSpaced := strings.Join(strings.Fields(name), " ")
	if found := spellings[singleSpaced]; found != nil {
		return found
	}
	return spellings[strings.ToLower(singleSpaced)]
}

// first goes by the first of some kinds of evidence that points to anyone. It passes over a customer who has
// another number than the one wanted.
func (x *Index) first(wanted *Customer, kinds ...Evidence) Verdict {
	numberAgrees := func(at int) bool { return !numbersDiffer(wanted.Number, x.customers[at].Number) }
	for _, evidence := range kinds {
		if found := filter(x.pointedTo(wanted, evidence), numberAgrees); len(found) > 0 {
			return Verdict{Outcome: Found, Evidence: evidence, Customers: found}
		}
	}
	return Verdict{}
}

// prefer keeps only those of the verdict's customers that pass a test, unless none does.
func (v *Verdict) prefer(passes func(customer int) bool) {
	if len(v.Customers) < 2 {
		return
	}
	if kept := filter(v.Customers, passes); len(kept) > 0 {
		v.Customers = kept
	}
}

// preferAmong keeps only those of the verdict's customers that are among some others, unless none is.
func (v *Verdict) preferAmong(others []int) {
	v.prefer(func(customer int) bool {
		_, among := slices.BinarySearch(others, customer)
		return among
	})
}

// filter gives the customers that pass a test. It does not change the given slice, which may be a table's.
func filter(customers []int, passes func(customer int) bool) []int {
	fails := func(customer int) bool { return !passes(customer) }
	if !slices.ContainsFunc(customers, fails) {
		return customers
	}
	return slices.DeleteFunc(slices.Clone(customers), fails)
}
