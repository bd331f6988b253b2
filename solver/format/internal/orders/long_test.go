package orders

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func TestAColumnThatFillsLateIsStillDoubted(t *testing.T) {
	firstRows := strings.Repeat("Ash,1,2,a,1,\n", resolvingRows)
	text := "customer,x,y,item,total weight,Delivery slot\n" + firstRows + "Birch,1,2,a,1,08:00-09:00\n"
	_, err := readText(text, Options{})
	formattest.Refused(t, err, `--column window="Delivery slot"`)
}

// The rows after the one that passes the limit are damaged, so they cannot have been read.
func TestATableIsRefusedAsSoonAsItPassesALimit(t *testing.T) {
	rest := strings.Repeat("Ash,1,2,1,1\n", model.MaxPieces+1) + "\"never closed\nAsh,1,2,1,1\n"
	_, err := readText("customer,x,y,width,length\n"+rest, Options{})
	formattest.Refused(t, err, "line 250002: there are more pieces than the limit of 250000")
	var customers strings.Builder
	for i := range model.MaxCustomers + 1 {
		fmt.Fprintf(&customers, "c%d,1,2,1,1\n", i)
	}
	_, err = readText("customer,x,y,width,length\n"+customers.String()+rest, Options{})
	formattest.Refused(t, err, "line 50002: there are more customers than the limit of 50000")
}

func BenchmarkRefusing700000Rows(b *testing.B) {
	text := "customer,x,y,width,length,weight\n" + strings.Repeat("Ash,10,20,0.8,1.2,300\n", 700_000)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := readText(text, truck); err == nil {
			b.Fatal("it is read")
		}
	}
}
