package roadfetch

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

func TestAPanicOfAFetchReachesItsReconcile(t *testing.T) {
	f := newFetch("run", "", "")
	f.start(t.Context(), func(context.Context) { panic("no such place") })
	defer func() {
		if value := recover(); !strings.HasPrefix(fmt.Sprint(value), "no such place") {
			t.Errorf("got %v", value)
		}
	}()
	_, _ = f.Result()
}
