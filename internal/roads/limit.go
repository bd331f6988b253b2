package roads

import "sync"

// A limit is the size of the largest request that a server is not known to refuse.
type limit struct {
	mu   sync.Mutex
	most int
}

func (l *limit) get() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.most
}

// learn lowers the limit after a request of some size was refused. It takes the limit that the
// server stated or, if that does not explain the refusal, half the size that was refused.
func (l *limit) learn(refused, stated int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if stated < 1 || stated >= refused {
		stated = refused / 2
	}
	l.most = max(1, min(l.most, stated))
}
