package stowage

import (
	"cmp"
	"slices"
)

// Axles are the two supports of a floor. The zero value has no limits.
type Axles struct {
	// Front and Rear are how far they lie behind the front wall.
	Front, Rear int
	// FrontRoom and RearRoom are the cargo that each may bear.
	FrontRoom, RearRoom int
}

// Limited reports whether there are any limits.
func (a Axles) Limited() bool { return a.Rear > a.Front }

// A leg has the rule for axles as a range of the moment of its boxes about the
// front wall: with less the front support is overloaded, and with more the rear.
type leg struct {
	leastMoment, mostMoment float64
	// looseWeight is in no box, and is taken to lie in the middle of the floor.
	boxWeight, looseWeight float64
	// sum is what sumByLeg last worked out, which is mostly the moment.
	sum float64
}

// weighLegs works out each leg's weights and its range of moments.
func (s *Stower) weighLegs() {
	axles := s.space.Axles
	s.legs = s.legs[:0]
	if !axles.Limited() {
		return
	}
	s.legs = resized(s.legs, len(s.orders)+1)
	clear(s.legs)
	// At first each leg but the one from the depot holds only the change since the leg before.
	for stop, order := range s.orders {
		delivered, pickedUp := order.pieceWeights()
		s.legs[0].boxWeight += float64(delivered)
		s.legs[0].looseWeight += float64(order.LooseDelivery)
		s.legs[stop+1].boxWeight = float64(pickedUp - delivered)
		s.legs[stop+1].looseWeight = float64(order.LoosePickup - order.LooseDelivery)
	}
	wheelbase := float64(axles.Rear - axles.Front)
	rounding := 1e-10 * float64(axles.FrontRoom+axles.RearRoom) * wheelbase
	for k := range s.legs {
		l := &s.legs[k]
		if k > 0 {
			l.boxWeight += s.legs[k-1].boxWeight
			l.looseWeight += s.legs[k-1].looseWeight
		}
		weight := l.boxWeight + l.looseWeight
		// With this moment of the boxes, the front support would bear everything.
		allOnFront := weight*float64(axles.Front) - l.looseWeight*float64(s.space.Length)/2
		l.leastMoment = allOnFront + (weight-float64(axles.FrontRoom))*wheelbase - rounding
		l.mostMoment = allOnFront + float64(axles.RearRoom)*wheelbase + rounding
	}
}

func (o *Order) pieceWeights() (delivered, pickedUp int) {
	for i := range o.Pieces {
		if piece := &o.Pieces[i]; piece.Pickup {
			pickedUp += piece.Weight
		} else {
			delivered += piece.Weight
		}
	}
	return delivered, pickedUp
}

// sumByLeg sets each leg's sum to that of a term over the boxes aboard.
func (s *Stower) sumByLeg(term func(i int, b *box) float64) {
	for k := range s.legs {
		s.legs[k].sum = 0
	}
	for i := range s.boxes {
		b := &s.boxes[i]
		value := term(i, b)
		s.legs[b.firstLeg].sum += value
		if int(b.lastLeg)+1 < len(s.legs) {
			s.legs[b.lastLeg+1].sum -= value
		}
	}
	for k := 1; k < len(s.legs); k++ {
		s.legs[k].sum += s.legs[k-1].sum
	}
	s.countWork(2 * len(s.boxes))
}

// sumMoments sets each leg's sum to the moment of its boxes as they stand.
func (s *Stower) sumMoments() {
	s.sumByLeg(func(_ int, b *box) float64 { return b.momentAt(b.Y) })
}

// overloads reports which supports bear too much on any leg, with each box at some y.
func (s *Stower) overloads(y func(i int) int32) (front, rear bool) {
	s.sumByLeg(func(i int, b *box) float64 { return b.momentAt(y(i)) })
	for k := range s.legs {
		l := &s.legs[k]
		front = front || l.sum < l.leastMoment
		rear = rear || l.sum > l.mostMoment
	}
	return front, rear
}

// axlesBear reports whether neither support is ever overloaded, with each box at some y.
func (s *Stower) axlesBear(y func(i int) int32) bool {
	front, rear := s.overloads(y)
	return !front && !rear
}

// axlesRuleOut reports whether some leg overloads a support in any floor plan.
func (s *Stower) axlesRuleOut() bool {
	if !s.space.Axles.Limited() {
		return false
	}
	s.queue = s.queue[:0]
	for i := range s.boxes {
		s.queue = append(s.queue, int32(i))
	}
	slices.SortFunc(s.queue, func(a, b int32) int { return cmp.Compare(s.boxes[b].density(), s.boxes[a].density()) })
	s.countWork(len(s.legs) * len(s.boxes))
	for k := range s.legs {
		l := &s.legs[k]
		atCab := s.momentBound(k, s.queue)
		atDoor := l.boxWeight*float64(s.space.Length) - atCab
		if l.leastMoment > l.mostMoment || atCab > l.mostMoment || atDoor < l.leastMoment {
			return true
		}
	}
	return false
}

// momentBound is a lower bound on a leg's moment. It is the greater of two: with each box
// against the front wall, and with the boxes poured there like liquids, the densest first.
func (s *Stower) momentBound(leg int, densestFirst []int32) float64 {
	var againstWall, poured, filledTo float64
	for _, i := range densestFirst {
		if b := &s.boxes[i]; b.aboardOn(leg) {
			againstWall += b.weight * float64(b.leastLength()) / 2
			depth := float64(b.Area()) / float64(s.space.Width)
			poured += b.weight * (filledTo + depth/2)
			filledTo += depth
		}
	}
	return max(poured*(1-1e-12), againstWall)
}

// Bearing is what the cargo of one leg puts on the supports.
type Bearing struct {
	Front, Rear float64
	// OffCentre is how far its centre of gravity is to the right of the middle.
	OffCentre float64
}

// Bearings gives one for each leg of the load last settled, or nil without limits.
func (s *Stower) Bearings() []Bearing {
	axles := s.space.Axles
	if !axles.Limited() {
		return nil
	}
	bearings := make([]Bearing, len(s.legs))
	s.sumMoments()
	for k, l := range s.legs {
		weight := l.boxWeight + l.looseWeight
		aboutFrontSupport := l.sum + l.looseWeight*float64(s.space.Length)/2 - weight*float64(axles.Front)
		bearings[k].Rear = aboutFrontSupport / float64(axles.Rear-axles.Front)
		bearings[k].Front = weight - bearings[k].Rear
	}
	s.sumByLeg(func(_ int, b *box) float64 { return b.weight * float64(int(b.X)+int(b.right())-s.space.Width) / 2 })
	for k, l := range s.legs {
		if weight := l.boxWeight + l.looseWeight; weight > 0 {
			bearings[k].OffCentre = l.sum / weight
		}
	}
	return bearings
}
