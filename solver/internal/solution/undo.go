package solution

// A journal has what a solution was like at Begin.
type journal struct {
	changed    []int32         // the slots that have been changed since
	saved      []*WorkingRoute // what they held
	unassigned []int32
	cost       float64
}

// Changed lists the slots that have been changed since Begin.
func (s *Solution) Changed() []int32 { return s.journal.changed }

// Before is what the i-th of the Changed slots held at Begin.
func (s *Solution) Before(i int) *WorkingRoute { return s.journal.saved[i] }

// Begin keeps the changes made so far.
func (s *Solution) Begin() {
	j := &s.journal
	for _, slot := range j.changed {
		s.Routes[slot].changed = false
	}
	j.changed = j.changed[:0]
	j.cost = s.Cost
	j.unassigned = append(j.unassigned[:0], s.Unassigned...)
}

// Undo goes back to the last Begin.
func (s *Solution) Undo() {
	j := &s.journal
	for _, slot := range j.changed {
		s.leave(s.Routes[slot])
	}
	for _, visit := range j.unassigned {
		s.slotOf[visit] = NoSlot
	}
	for i, slot := range j.changed {
		s.Routes[slot].changed = false
		s.Routes[slot], j.saved[i] = j.saved[i], s.Routes[slot]
		s.attach(slot)
		if r := s.Routes[slot]; !r.Empty() {
			s.Fleet.take(r.Vehicle)
		}
	}
	s.Unassigned = append(s.Unassigned[:0], j.unassigned...)
	s.Cost = j.cost
	j.changed = j.changed[:0]
}

// edit opens a slot for a change, which must end with enter.
func (s *Solution) edit(slot int32) *WorkingRoute {
	r := s.Routes[slot]
	if !r.changed {
		s.journal.save(slot, r)
		r.changed = true
	}
	s.leave(r)
	return r
}

func (j *journal) save(slot int32, r *WorkingRoute) {
	if len(j.saved) == len(j.changed) {
		j.saved = append(j.saved, &WorkingRoute{})
	}
	j.saved[len(j.changed)].Set(r)
	j.changed = append(j.changed, slot)
}

// leave takes a route out of the totals.
func (s *Solution) leave(r *WorkingRoute) {
	if !r.Empty() {
		s.Fleet.release(r.Vehicle)
		s.Cost -= r.Cost
	}
}

// enter puts a route in the totals, on a vehicle of its type that no other has.
func (s *Solution) enter(r *WorkingRoute) {
	if r.Empty() {
		r.Set(&s.empty[0])
		return
	}
	if !r.Feasible || !s.Fleet.IsIdle(r.Vehicle) {
		s.settleVehicle(r)
	}
	s.Fleet.take(r.Vehicle)
	s.Cost += r.Cost
}
