package stowage

import (
	"cmp"
	"math"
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
	least, most float64
	// loose is the weight that is in no box, and weight that of the boxes.
	loose, weight float64
	// moment is the one last worked out.
	moment float64
}

func (s *Stower) weighLegs() {
	a := s.space.Axles
	if s.legs = s.legs[:0]; !a.Limited() {
		return
	}
	s.legs = sized(s.legs, len(s.orders)+1)
	clear(s.legs)
	for k, order := range s.orders {
		delivered, picked := 0, 0
		for i := range order.Pieces {
			if piece := &order.Pieces[i]; piece.Pickup {
				picked += piece.Weight
			} else {
				delivered += piece.Weight
			}
		}
		s.legs[0].weight, s.legs[0].loose = s.legs[0].weight+float64(delivered), s.legs[0].loose+float64(order.LooseDelivery)
		s.legs[k+1].weight, s.legs[k+1].loose = float64(picked-delivered), float64(order.LoosePickup-order.LooseDelivery)
	}
	wheelbase := float64(a.Rear - a.Front)
	rounding := 1e-10 * float64(a.FrontRoom+a.RearRoom) * wheelbase
	for k := range s.legs {
		l := &s.legs[k]
		if k > 0 {
			l.weight, l.loose = l.weight+s.legs[k-1].weight, l.loose+s.legs[k-1].loose
		}
		whole := l.weight + l.loose
		onFront := whole*float64(a.Front) - l.loose*float64(s.space.Length)/2
		l.least, l.most = onFront+(whole-float64(a.FrontRoom))*wheelbase-rounding, onFront+float64(a.RearRoom)*wheelbase+rounding
	}
}

// addUp sets each leg's moment to the sum of a term over the boxes aboard.
func (s *Stower) addUp(term func(i int, b *box) float64) {
	for k := range s.legs {
		s.legs[k].moment = 0
	}
	for i := range s.boxes {
		b := &s.boxes[i]
		own := term(i, b)
		if s.legs[b.first].moment += own; int(b.last)+1 < len(s.legs) {
			s.legs[b.last+1].moment -= own
		}
	}
	for k := 1; k < len(s.legs); k++ {
		s.legs[k].moment += s.legs[k-1].moment
	}
	s.spend(2 * len(s.boxes))
}

// momentAt is that of the box at some y.
func (b *box) momentAt(y int32) float64 { return b.weight * (float64(y) + float64(b.back()-b.Y)/2) }

// overloads reports which supports bear too much on any leg, with each box at some y.
func (s *Stower) overloads(y func(i int) int32) (front, rear bool) {
	s.addUp(func(i int, b *box) float64 { return b.momentAt(y(i)) })
	for k := range s.legs {
		l := &s.legs[k]
		front, rear = front || l.moment < l.least, rear || l.moment > l.most
	}
	return front, rear
}

func (s *Stower) legal() bool {
	front, rear := s.overloads(func(i int) int32 { return s.boxes[i].Y })
	return !front && !rear
}

// balance slides the boxes of a sound floor plan until the axles bear them, and
// reports whether it could. It tries no gap, then the least gap before the whole
// load, and then gaps anywhere. Unless thorough it spares larger loads the last.
func (s *Stower) balance(thorough bool) bool {
	if !s.space.Axles.Limited() {
		return true
	}
	s.findPlay()
	if front, _ := s.overloads(func(i int) int32 { return s.rearmost[i] }); front {
		return false
	}
	if _, rear := s.overloads(func(i int) int32 { return s.frontmost[i] }); rear {
		return false
	}
	gap := s.leastGap()
	if front, rear := s.overloads(func(i int) int32 { return s.shifted(i, gap) }); !front && !rear {
		for i := range s.boxes {
			s.boxes[i].Y = s.shifted(i, gap)
		}
		return true
	}
	return s.legal() || (thorough || len(s.boxes) <= mostToExhaust) && s.openGaps()
}

// shifted is a box's y in a load that leaves a gap at the cab, as far as the door lets it.
func (s *Stower) shifted(i int, gap int32) int32 {
	return s.frontmost[i] + min(gap, s.rearmost[i]-s.frontmost[i])
}

// leastGap is the least that relieves the front support, which the largest must
// do. Moments are concave in it, so each step stays short of the answer.
func (s *Stower) leastGap() (gap int32) {
	s.keys = sized(s.keys, len(s.legs))
	for {
		s.addUp(func(i int, b *box) float64 {
			if s.shifted(i, gap) == s.rearmost[i] {
				return 0
			}
			return b.weight
		})
		for k := range s.legs {
			s.keys[k] = s.legs[k].moment
		}
		s.addUp(func(i int, b *box) float64 { return b.momentAt(s.shifted(i, gap)) })
		step := 0.0
		for k, movable := range s.keys {
			if l := &s.legs[k]; l.moment < l.least && movable > 0 {
				step = max(step, math.Ceil((l.least-l.moment)/movable))
			}
		}
		if step == 0 {
			return gap
		}
		gap = int32(min(float64(gap)+step, float64(s.space.Length)))
	}
}

// overloadsAnyway proves that some leg overloads a support, even with each box
// against the far wall, or with the boxes poured there, the densest first.
func (s *Stower) overloadsAnyway() bool {
	if !s.space.Axles.Limited() {
		return false
	}
	s.queue = s.queue[:0]
	for i := range s.boxes {
		s.queue = append(s.queue, int32(i))
	}
	density := func(i int32) float64 { return s.boxes[i].weight / float64(s.boxes[i].Area()) }
	slices.SortFunc(s.queue, func(a, b int32) int { return cmp.Compare(density(b), density(a)) })
	s.spend(len(s.legs) * len(s.boxes))
	for k := range s.legs {
		depth, poured, apart := 0.0, 0.0, 0.0
		for _, i := range s.queue {
			if b := &s.boxes[i]; int(b.first) <= k && k <= int(b.last) {
				own := float64(b.Area()) / float64(s.space.Width)
				depth, poured, apart = depth+own, poured+b.weight*(depth+own/2), apart+b.weight*float64(b.shortest())/2
			}
		}
		l, least := &s.legs[k], max(poured*(1-1e-12), apart)
		if l.least > l.most || least > l.most || l.weight*float64(s.space.Length)-least < l.least {
			return true
		}
	}
	return false
}

func (b *box) shortest() int32 {
	if b.MayTurn {
		return min(b.Width, b.Length)
	}
	return b.Length
}

// Bearing is what the cargo of one leg puts on the supports.
type Bearing struct {
	Front, Rear float64
	// OffCentre is how far its centre of gravity is to the right of the middle.
	OffCentre float64
}

// Bearings gives one for each leg of the load last settled, or nil without limits.
func (s *Stower) Bearings() []Bearing {
	a := s.space.Axles
	if !a.Limited() {
		return nil
	}
	bearings := make([]Bearing, len(s.legs))
	s.addUp(func(_ int, b *box) float64 { return b.momentAt(b.Y) })
	for k, l := range s.legs {
		whole := l.weight + l.loose
		bearings[k].Rear = (l.moment + l.loose*float64(s.space.Length)/2 - whole*float64(a.Front)) / float64(a.Rear-a.Front)
		bearings[k].Front = whole - bearings[k].Rear
	}
	s.addUp(func(_ int, b *box) float64 { return b.weight * float64(int(b.X)+int(b.right())-s.space.Width) / 2 })
	for k, l := range s.legs {
		if whole := l.weight + l.loose; whole > 0 {
			bearings[k].OffCentre = l.moment / whole
		}
	}
	return bearings
}
