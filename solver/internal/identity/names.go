package identity

// Named finds the customer whom a person has named, as in a list of absences or in an entry that amends a file.
// Only the very name is found. One that folds alike is a near miss, unless its number or its place shows it to be
// someone else.
func (x *Index) Named(wanted *Customer) Verdict {
	if named := x.pointedTo(wanted, ByName); named != nil {
		return Verdict{Outcome: Found, Evidence: ByName, Customers: named}
	}
	return x.NearMisses(wanted)
}

// NearMisses finds the customers whose names differ from the wanted one but fold alike, and whom neither number
// nor place tells from it.
func (x *Index) NearMisses(wanted *Customer) Verdict {
	near := filter(x.first(wanted, ByFoldedName).Customers, func(at int) bool {
		known := &x.customers[at]
		return known.Name != wanted.Name && !known.isPlacedApartFrom(wanted)
	})
	if len(near) == 0 {
		return Verdict{}
	}
	return Verdict{Outcome: NearMiss, Evidence: ByFoldedName, Customers: near}
}

// Mentioned finds the customers that a row of a history stands for. They are several if the row names a customer
// who has several stops, or has a number that several share.
func (x *Index) Mentioned(name, number string) Verdict {
	wanted := &Customer{Name: name, Number: number}
	v := x.first(wanted, ByNumber, BySpelling, ByNameAsNumber)
	if len(v.Customers) > 1 {
		v.preferAmong(x.pointedTo(wanted, BySpelling))
		v.preferAmong(x.pointedTo(wanted, ByNameAsNumber))
	}
	if v.Evidence == BySpelling && x.customers[v.Customers[0]].Name != name {
		v.Outcome = NearMiss
	}
	return v
}

// Stop finds the customer of a stop in an earlier solution, and gives the name that the stop has among these
// customers. A stop whose name has passed to a customer with another number is labelled with its own.
func (x *Index) Stop(name, number string) Match {
	wanted := &Customer{Name: name, Number: number}
	numbered := x.first(wanted, ByNumber)
	numbered.preferAmong(x.pointedTo(wanted, ByName))
	if len(numbered.Customers) == 1 {
		return Match{Verdict: numbered, Name: x.customers[numbered.Customers[0]].Name}
	}
	if named := x.first(wanted, ByName); named.Outcome == Found {
		return Match{Verdict: named, Name: name}
	}
	if len(numbered.Customers) > 1 {
		numbered.Outcome = Ambiguous
	}
	return Match{Verdict: numbered, Name: x.nameOfStranger(wanted)}
}

// Match is a verdict on an order or a stop, with the name that it goes by from then on.
type Match struct {
	Verdict
	Name string
}

// nameOfStranger keeps someone who is not known from passing for a customer of the same name.
func (x *Index) nameOfStranger(stranger *Customer) string {
	if stranger.Number != "" && x.pointedTo(stranger, ByName) != nil {
		return withNumber(stranger.Name, stranger.Number)
	}
	return stranger.Name
}
