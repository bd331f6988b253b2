package identity

import "cmp"

// Named finds the customer whom a person has named, as in a list of absences or in an entry that amends a file.
// Only the very name is found. One that folds alike is a near miss, unless its number or its place shows it to be
// someone else.
func (x *Index) Named(wanted *Customer) Verdict {
	x.lock.Lock()
	defer x.lock.Unlock()
	if named := x.pointedTo(wanted, ByName); named != nil {
		return named.found(ByName)
	}
	return x.nearMiss(wanted)
}

// NearMiss finds a customer whose name differs from the wanted one but folds alike, and whom neither number nor
// place tells from it.
func (x *Index) NearMiss(wanted *Customer) Verdict {
	x.lock.Lock()
	defer x.lock.Unlock()
	return x.nearMiss(wanted)
}

func (x *Index) nearMiss(wanted *Customer) Verdict {
	alike := x.pointedTo(wanted, ByFoldedName)
	for _, candidates := range []*group{alike.notToldApart(numberTrait, wanted), alike.with(numberTrait, "")} {
		for _, at := range candidates.notToldApart(placeTrait, wanted).found(ByFoldedName).Customers {
			if x.customers[at].Name != wanted.Name {
				return Verdict{Outcome: NearMiss, Evidence: ByFoldedName, Customers: []int{at}}
			}
		}
	}
	return Verdict{}
}

// Mentioned finds the customers that a row of a history stands for. They are several if the row is for a customer
// who has several stops. A number that customers of different names share is ambiguous, unless the name decides.
func (x *Index) Mentioned(name, number string) Verdict {
	x.lock.Lock()
	defer x.lock.Unlock()
	wanted := &Customer{Name: name, Number: number}
	meant, evidence := x.first(wanted, ByNumber, BySpelling, ByNameAsNumber)
	if evidence == ByNumber && meant.size() > 1 {
		spelled := x.pointedTo(wanted, BySpelling).notToldApart(numberTrait, wanted)
		meant = cmp.Or(spelled, meant.prefer(foldedNameTrait, wanted))
	}
	meant = meant.prefer(numberTrait, &Customer{Number: name})
	v := meant.found(evidence)
	switch {
	case !meant.isOneFirm():
		v.Outcome = Ambiguous
	case evidence == BySpelling && meant.first().Name != name:
		v.Outcome = NearMiss
	}
	return v
}

// Match is a verdict on an order or a stop, with the name that it goes by from then on.
type Match struct {
	Verdict
	Name string
}

// Stops finds the customer of each stop in an earlier solution, and gives the name that the stop has among these
// customers. A number alone finds a customer only if nobody else has it, either then or now. A stop whose name has
// passed to a customer with another number is labelled with its own.
//
// The stops must include those who were left unserved, so that nobody is taken for one of them.
func (x *Index) Stops(stops []Customer) []Match {
	x.lock.Lock()
	defer x.lock.Unlock()
	earlier := NewIndex(stops)
	matches := make([]Match, len(stops))
	for i := range stops {
		matches[i] = x.stop(&stops[i], earlier)
	}
	return matches
}

func (x *Index) stop(wanted *Customer, earlier *Index) Match {
	numbered := x.pointedTo(wanted, ByNumber)
	named, _ := x.first(wanted, ByName)
	if named != nil && numbered.has(named.members[0]) {
		return Match{Verdict: named.found(ByNumber), Name: wanted.Name}
	}
	if numbered.size() == 1 && earlier.pointedTo(wanted, ByNumber).size() == 1 {
		if ownStop, _ := earlier.first(numbered.first(), ByName); ownStop == nil {
			return Match{Verdict: numbered.found(ByNumber), Name: numbered.first().Name}
		}
	}
	if named != nil {
		return Match{Verdict: named.found(ByName), Name: wanted.Name}
	}
	v := numbered.found(ByNumber)
	if numbered != nil {
		v.Outcome = Ambiguous
	}
	return Match{Verdict: v, Name: x.nameOfStranger(wanted)}
}

// nameOfStranger keeps someone who is not known from passing for a customer of the same name.
func (x *Index) nameOfStranger(stranger *Customer) string {
	if stranger.Number != "" && x.pointedTo(stranger, ByName) != nil {
		return withNumber(stranger.Name, stranger.Number)
	}
	return stranger.Name
}
