package roads

import (
	"fmt"
	"strings"
	"testing"
)

func TestThePanicOfARequestReachesWhoeverWaits(t *testing.T) {
	defer func() {
		if value := fmt.Sprint(recover()); !strings.Contains(value, "a bug") {
			t.Errorf("recovered %s", value)
		}
	}()
	requests, _ := newRequestGroup(t.Context())
	requests.start(func() error { panic("a bug") })
	t.Errorf("the wait returned %v", requests.wait())
}
