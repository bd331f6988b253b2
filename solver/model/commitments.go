package model

// Commitments are what has been settled before a search, by vehicle id.
type Commitments struct {
	// Unavailable vehicles get no route.
	Unavailable []string
	Pins        []Pin
	// Previous gives the vehicle that each customer had, as [Fleet.Assignment]
	// does. One who is served by another has moved.
	Previous map[string]string
	// MoveCost is added to the expected cost for each who has moved, to steer the
	// search. It is in neither cost of a solution.
	MoveCost float64
	// Repair moves as few as it can, whatever that costs.
	Repair bool
	// Day marks the problem of a single day. Of solutions that serve as many at each
	// priority, the one that serves more of those in Previous is then better.
	Day bool `json:",omitempty"`
}

// Pin fixes a vehicle's first stops, in their order.
type Pin struct {
	ID    string
	Stops []string
}

// Moves are the customers of a solution who have changed vehicle, by its
// problem's [Commitments].
type Moves struct {
	Count int
	// Cost is Count times the cost of one.
	Cost float64
	// Repair is that of the commitments.
	Repair bool
	// Regulars counts, on a day, those served who already had a vehicle, whether or not
	// they have moved. It follows from the routes, and is not stored.
	Regulars int `json:"-"`
}

// MovesOf counts the moves that some routes make. Nil commitments have none.
func (c *Commitments) MovesOf(routes []Route) (moves Moves) {
	if c == nil {
		return moves
	}
	for i := range routes {
		for _, stop := range routes[i].Stops {
			id, had := c.Previous[stop.Customer]
			if had && id != routes[i].ID {
				moves.Count++
			}
			if had && c.Day {
				moves.Regulars++
			}
		}
	}
	moves.Cost = float64(moves.Count) * c.MoveCost
	moves.Repair = c.Repair
	return moves
}

func (p *Problem) checkCommitments() *Fault {
	c := p.Commitments
	if c == nil {
		return nil
	}
	fleet := p.Fleet()
	for i, id := range c.Unavailable {
		if fault := fleet.checkKnown(id); fault != nil {
			return fault.inEntry("unavailable", i)
		}
	}
	if fault := p.checkPins(fleet); fault != nil {
		return fault
	}
	return checkRange("moveCost", c.MoveCost, 0, maxMagnitude)
}

func (p *Problem) checkPins(fleet *Fleet) *Fault {
	if len(p.Commitments.Pins) == 0 {
		return nil
	}
	known := p.customerNames()
	// pinnedAt has the path of each stop that is pinned so far.
	pinnedAt := map[string]string{}
	// objections says of some ids why they cannot have a further pin.
	objections := map[string]string{}
	for _, id := range p.Commitments.Unavailable {
		objections[id] = "is unavailable"
	}
	for i, pin := range p.Commitments.Pins {
		if objection, barred := objections[pin.ID]; barred {
			return faultAt("id", "%q %s", pin.ID, objection).inEntry("pins", i)
		}
		if fault := fleet.checkKnown(pin.ID); fault != nil {
			return fault.under("id").inEntry("pins", i)
		}
		objections[pin.ID] = "is pinned already, by " + indexed("pins", i)
		if len(pin.Stops) == 0 {
			const message = "is empty; name the first stops of %s, or remove the pin"
			return faultAt("stops", message, pin.ID).inEntry("pins", i)
		}
		for k, name := range pin.Stops {
			field := indexed("stops", k)
			if first, twice := pinnedAt[name]; twice {
				return faultAt(field, "%q is pinned twice, first at %s", name, first).inEntry("pins", i)
			}
			if !known[name] {
				return faultAt(field, "%q has no order%s", name, didYouMean(p.NearMiss(name))).inEntry("pins", i)
			}
			pinnedAt[name] = joinPath(indexed("pins", i), field)
		}
	}
	return nil
}
