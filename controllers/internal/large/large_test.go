package large

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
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

func TestAPackedFileCountsAsWhatItUnpacksTo(t *testing.T) {
	for size, wantHeld := range map[int]bool{leastBytes / 2: false, 8 * leastBytes: true} {
		var gzipped, workbook bytes.Buffer
		zipper := gzip.NewWriter(&gzipped)
		archive := zip.NewWriter(&workbook)
		sheet, _ := archive.Create("sheet1.xml")
		_, _ = zipper.Write(make([]byte, size))
		_, _ = sheet.Write(make([]byte, size))
		if err := errors.Join(zipper.Close(), archive.Close()); err != nil {
			t.Fatal(err)
		}
		for name, file := range map[string][]byte{"orders.csv.gz": gzipped.Bytes(), "orders.xlsx": workbook.Bytes()} {
			claim := NewSlots().NewClaim()
			files := claim.Metered(func(string) (map[string][]byte, error) {
				return map[string][]byte{name: file}, nil
			})
			if _, err := files("orders"); err != nil || claim.held != wantHeld {
				t.Errorf("%s of %d bytes holds a slot: %t, %v", name, size, claim.held, err)
			}
		}
	}
}

func TestAReleasedClaimTakesNoSlot(t *testing.T) {
	claim := NewSlots().NewClaim()
	claim.Release()
	if err := claim.Cover(leastBytes); err == nil || claim.held {
		t.Errorf("it holds a slot: %t, %v", claim.held, err)
	}
}
