package sisr

import "github.com/stowroute/stowroute/solver/internal/solution"

// nearSlots lists the routes that are worth trying first for a customer.
type nearSlots struct {
	slots []int32
	// listedIn has for NoSlot, and then for each slot, the last list that it was in.
	listedIn []uint32
	lists    uint32
}

// list gives the routes just changed, and those of so many of a visit's neighbours.
func (n *nearSlots) list(s *solution.Solution, visit int32, neighbours int) []int32 {
	for len(n.listedIn) <= len(s.Routes) {
		n.listedIn = append(n.listedIn, 0)
		n.slots = append(n.slots, 0)
	}
	n.lists++
	// Locals stay in registers through the loops.
	listedIn := n.listedIn
	list := n.lists
	slots := n.slots
	slotOf := s.Slots()

	listedIn[solution.NoSlot+1] = list
	count := copy(slots, s.Changed())
	for _, slot := range slots[:count] {
		listedIn[slot+1] = list
	}
	near := s.Problem.Neighbours(visit)
	for _, other := range near[:min(len(near), neighbours)] {
		// Writing each, and counting only the new, takes no branch.
		slot := slotOf[other]
		slots[count] = slot
		if listedIn[slot+1] != list {
			count++
		}
		listedIn[slot+1] = list
	}
	return slots[:count]
}

// has reports whether a slot is in the last list.
func (n *nearSlots) has(slot int32) bool { return n.listedIn[slot+1] == n.lists }
