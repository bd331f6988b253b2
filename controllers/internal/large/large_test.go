package large

import (
	"errors"
	"testing"
)

func TestOnlyLargeInputsCompeteForTheSlots(t *testing.T) {
	slots := NewSlots()
	var holder *Claim
	for range slotCount {
		holder = slots.NewClaim()
		// Asking again takes no second slot.
		if err := errors.Join(holder.Cover(leastBytes), holder.Cover(2*leastBytes)); err != nil {
			t.Fatal(err)
		}
	}
	late := slots.NewClaim()
	if err := late.Cover(leastBytes - 1); err != nil {
		t.Errorf("a small input gets %v", err)
	}
	if err := late.Cover(leastBytes); !errors.Is(err, ErrBusy) {
		t.Errorf("a large input gets %v", err)
	}
	holder.Release()
	if err := late.Cover(0); err != nil || !late.held {
		t.Errorf("it does not take the slot that is free: %v", err)
	}
}

func TestFilesAddUpToALargeInput(t *testing.T) {
	claim := NewSlots().NewClaim()
	files := claim.Metered(func(string) (map[string][]byte, error) {
		return map[string][]byte{"orders.csv": make([]byte, leastBytes/2)}, nil
	})
	for _, wantHeld := range []bool{false, true} {
		_, err := files("orders")
		if err != nil || claim.held != wantHeld {
			t.Errorf("at %d bytes it holds a slot: %t, %v", claim.Bytes, claim.held, err)
		}
	}
}
