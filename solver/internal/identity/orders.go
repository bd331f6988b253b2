package identity

import "slices"

// Orders finds the customer of each of a day's orders. A match that is found or a near miss has one customer, and
// one that is ambiguous has two of those that could be meant. A conflict has the number's and then the name's.
//
// One order for a customer takes the customer's name. A further one keeps its own: it is a further stop there or,
// if it is placed apart, for nobody known.
func (x *Index) Orders(orders []Customer) []Match {
	x.lock.Lock()
	defer x.lock.Unlock()
	day := orderMatcher{
		Index:      x,
		holders:    map[int]*Customer{},
		takenCount: map[*group]int{},
		rivals:     map[rivalry]int{},
	}
	for i := range orders {
		day.claimOwnName(&orders[i])
	}
	matches := make([]Match, len(orders))
	for i := range orders {
		matches[i] = day.match(&orders[i])
	}
	return matches
}

// orderMatcher matches the orders of one day.
type orderMatcher struct {
	*Index
	// holders has the order that takes each customer's name.
	holders map[int]*Customer
	// takenCount says how many of a group's first members are known to have a holder.
	takenCount map[*group]int
	// rivals has the answers of rivalIn.
	rivals map[rivalry]int
}

// candidates are the customers whom an order may be for.
func (m *orderMatcher) candidates(order *Customer) (*group, Evidence) {
	return m.first(order, ByNumber, ByName, ByStem, ByNumberAsName, ByNameAsNumber)
}

// claimOwnName lets an order that has its customer's name keep it, whichever orders come before.
func (m *orderMatcher) claimOwnName(order *Customer) {
	named := m.pointedTo(order, ByName)
	if named == nil {
		return
	}
	at := named.members[0]
	if candidates, _ := m.candidates(order); m.holders[at] == nil && candidates.has(at) {
		m.holders[at] = order
	}
}

// isFreeFor reports whether no other order has taken a customer's name.
func (m *orderMatcher) isFreeFor(customer int, order *Customer) bool {
	return m.holders[customer] == nil || m.holders[customer] == order
}

func (m *orderMatcher) match(order *Customer) Match {
	v := m.find(order)
	if v.Outcome != Found {
		return Match{Verdict: v, Name: m.nameOfStranger(order)}
	}
	at := v.Customers[0]
	if m.isFreeFor(at, order) {
		m.holders[at] = order
		return Match{Verdict: v, Name: m.customers[at].Name}
	}
	site := m.holders[at]
	if !site.hasPlace() {
		site = &m.customers[at]
	}
	if order.isPlacedApartFrom(site) {
		return Match{Name: order.Name}
	}
	return Match{Verdict: v, Name: order.Name}
}

func (m *orderMatcher) find(order *Customer) Verdict {
	meant, evidence := m.candidates(order)
	if meant == nil {
		return m.misspelled(order)
	}
	if named := m.pointedTo(order, ByName); named != nil && meant.has(named.members[0]) {
		meant = named
	} else if evidence == ByNumber {
		if other := m.namedOutside(meant, order); other != nil {
			return Verdict{Outcome: Conflict, Evidence: ByNumber, Customers: []int{meant.members[0], other.members[0]}}
		}
	}

	// Which site is meant?
	if near := meant.notToldApart(placeTrait, order); near != nil {
		meant = near
	}
	meant = meant.prefer(addressTrait, order).prefer(stemTrait, order).prefer(foldedStemTrait, order)
	best := meant.first()
	if order.isPlacedApartFrom(best) && (meant.size() > 1 || best.stem() != order.stem()) {
		// It is another branch under the same number.
		return Verdict{}
	}
	isFoundByPlace := order.hasPlace() && best.hasPlace()
	if rival := m.rivalIn(rivalry{among: meant, ofSites: true}); rival >= 0 && !isFoundByPlace {
		return Verdict{Outcome: Ambiguous, Evidence: evidence, Customers: []int{meant.members[0], rival}}
	}

	// Which of the stops there?
	meant = meant.prefer(windowTrait, order)
	if rival := m.rivalIn(rivalry{among: meant}); rival >= 0 {
		return Verdict{Outcome: Ambiguous, Evidence: evidence, Customers: []int{meant.members[0], rival}}
	}
	return m.only(m.firstFree(meant)).found(evidence)
}

// namedOutside gives the customers whom an order's name points to, if they are none of those who have its number.
func (m *orderMatcher) namedOutside(numbered *group, order *Customer) *group {
	if numbered.sharing(stemTrait, order) != nil {
		return nil
	}
	for _, evidence := range []Evidence{ByName, ByStem} {
		if named := m.pointedTo(order, evidence); named != nil {
			return named
		}
	}
	if numbered.sharing(foldedStemTrait, order) != nil {
		return nil
	}
	return m.pointedTo(order, ByFoldedStem)
}

// A rivalry asks whether a group has several sites, or else whether it has several firms.
type rivalry struct {
	among   *group
	ofSites bool
}

// rivalIn gives a member who differs in that way from the group's first, or -1.
func (m *orderMatcher) rivalIn(r rivalry) int {
	if r.among.size() < 2 {
		return -1
	}
	if rival, known := m.rivals[r]; known {
		return rival
	}
	best := r.among.first()
	differs := func(at int) bool {
		if r.ofSites {
			return !best.isSameSite(&m.customers[at])
		}
		return firmTrait.of(best) != firmTrait.of(&m.customers[at])
	}
	m.rivals[r] = -1
	if k := slices.IndexFunc(r.among.members, differs); k >= 0 {
		m.rivals[r] = r.among.members[k]
	}
	return m.rivals[r]
}

// firstFree gives the first member whose name no order has taken, or else the first of all.
func (m *orderMatcher) firstFree(stops *group) int {
	if stops.size() == 1 {
		return stops.members[0]
	}
	for _, at := range stops.members[m.takenCount[stops]:] {
		if m.holders[at] == nil {
			return at
		}
		m.takenCount[stops]++
	}
	return stops.members[0]
}

// misspelled takes no account of place, since a customer may order to another than the plan's.
func (m *orderMatcher) misspelled(order *Customer) Verdict {
	alike, evidence := m.first(order, ByFoldedStem)
	if alike == nil {
		return Verdict{}
	}
	return Verdict{Outcome: NearMiss, Evidence: evidence, Customers: alike.members[:1]}
}
