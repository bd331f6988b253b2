package identity

import (
	"strings"
	"sync"
)

// Index finds customers among those that it was built for. It is safe for concurrent use.
type Index struct {
	customers []Customer

	// lock is held for each look-up, since the groups and the spellings are made when they are first needed.
	lock      sync.Mutex
	everyone  *group
	spellings map[string]*group
}

// NewIndex prepares look-ups among some customers, which must not change afterwards.
func NewIndex(customers []Customer) *Index {
	everyone := &group{known: customers, members: make([]int, len(customers))}
	for i := range customers {
		everyone.members[i] = i
	}
	return &Index{customers: customers, everyone: everyone}
}

// only is the group of one customer.
func (x *Index) only(customer int) *group {
	return &group{known: x.customers, members: x.everyone.members[customer : customer+1 : customer+1]}
}

// pointedTo gives the customers that one kind of evidence points to.
func (x *Index) pointedTo(wanted *Customer, evidence Evidence) *group {
	switch evidence {
	case ByNumber:
		return x.everyone.sharing(numberTrait, wanted)
	case ByName:
		return x.named(wanted.Name)
	case ByStem:
		return x.everyone.sharing(stemTrait, wanted)
	case ByNumberAsName:
		return x.named(wanted.Number)
	case ByNameAsNumber:
		return x.everyone.sharing(numberTrait, &Customer{Number: wanted.Name})
	case BySpelling:
		return x.spelled(wanted.Name)
	case ByFoldedName:
		return x.everyone.sharing(foldedNameTrait, wanted)
	case ByFoldedStem:
		return x.everyone.sharing(foldedStemTrait, wanted)
	}
	return nil
}

// named gives each name one customer. Should several have it, that is the last.
func (x *Index) named(name string) *group {
	namesakes := x.everyone.with(nameTrait, name)
	if namesakes.size() > 1 {
		return x.only(namesakes.members[namesakes.size()-1])
	}
	return namesakes
}

func (x *Index) spelled(name string) *group {
	if x.spellings == nil {
		x.spellings = x.listSpellings()
	}
	if found := x.spellings[name]; found != nil {
		return found
	}
	singleSpaced := strings.Join(strings.Fields(name), " ")
	if found := x.spellings[singleSpaced]; found != nil {
		return found
	}
	return x.spellings[strings.ToLower(singleSpaced)]
}

// listSpellings gives the ways in which a cell may name customers. Each overrules those before it: "ash" for all the
// stops such as "Ash (1001)", then a whole name in lower case, and then a name as it is.
func (x *Index) listSpellings() map[string]*group {
	names := make([]string, len(x.customers))
	for i := range x.customers {
		names[i] = asInCell(x.customers[i].Name)
	}
	spellings := map[string]*group{}
	for i, name := range names {
		if stem, _, labelled := strings.Cut(name, " ("); labelled && strings.HasSuffix(x.customers[i].Name, ")") {
			key := strings.ToLower(stem)
			if spellings[key] == nil {
				spellings[key] = &group{known: x.customers}
			}
			spellings[key].members = append(spellings[key].members, i)
		}
	}
	for i, name := range names {
		spellings[strings.ToLower(name)] = x.only(i)
	}
	for i, name := range names {
		spellings[name] = x.only(i)
	}
	return spellings
}

// first goes by the first of some kinds of evidence that points to anyone. It passes over a customer who has
// another number than the one wanted.
func (x *Index) first(wanted *Customer, kinds ...Evidence) (*group, Evidence) {
	for _, evidence := range kinds {
		if found := x.pointedTo(wanted, evidence).notToldApart(numberTrait, wanted); found != nil {
			return found, evidence
		}
	}
	return nil, NoEvidence
}
