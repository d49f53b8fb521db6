package sdktest_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/pack2d"
	"github.com/hh/hh/sdk/packing"
	"github.com/hh/hh/sdk/proto/conformance"
	"github.com/hh/hh/sdk/sdktest"
)

func largest(s *pack1d.State) int { return s.Items().Largest(s.Capacity()) }

func TestCheckFindsFaultsOfOfflineHeuristics(t *testing.T) {
	previous := 0
	for says, decide := range map[string]func(*pack1d.State, pack1d.Put){
		`item 1: it made no move`:                             func(*pack1d.State, pack1d.Put) {},
		`item 1: illegal move: there is no item -1`:           func(_ *pack1d.State, put pack1d.Put) { put(packing.NoItem, 0) },
		`item 2: illegal move: item 0 has had its move.*2 it`: func(_ *pack1d.State, put pack1d.Put) { put(0, pack1d.NewBin) },
		`illegal move: size \d+ does not fit in bin 0`:        func(s *pack1d.State, put pack1d.Put) { put(largest(s), 0) },
		`it picks an item, but there is no item 7`:            func(s *pack1d.State, _ pack1d.Put) { s.Pick(7) },
		`item 2: illegal move: the episode is over`: func(s *pack1d.State, put pack1d.Put) {
			for {
				put(largest(s), pack1d.NewBin)
			}
		},
		`it changed the state`: func(s *pack1d.State, put pack1d.Put) {
			put(largest(s), pack1d.NewBin)
			s.Rooms()[0]++
		},
		`"deterministic".*when given the same state directly`: func(s *pack1d.State, put pack1d.Put) {
			s.Pick(largest(s))
			smaller := s.Step() > 0 && s.Size() < previous
			previous = s.Size()
			put(largest(s), orNew(s, smaller))
		},
	} {
		wantFailure(t, says, func(t testing.TB) { sdktest.Check(t, pack1d.OfflineHeuristic("faulty", decide)) })
	}
	wantFailure(t, `only an offline heuristic may`, func(t testing.TB) {
		sdktest.Check(t, pack1d.Heuristic("picks", func(s *pack1d.State) int { s.Pick(0); return pack1d.NewBin }))
	})
}

// Offline, a state says of its items just what it says online if they arrive in the order of
// their moves, followed by those that are left.
func TestOfflineStatesDescribeTheItemsAsOnlineOnesDo(t *testing.T) {
	var said []string
	summary := func(r *packing.Rest) string {
		if r.Count() == 0 {
			return "nothing"
		}
		return fmt.Sprint(r.Count(), r.Total(), r.Largest(), r.Deviation(), r.CountUpTo(6), r.CountUpTo(20))
	}
	tell := pack2d.Feature("tell", func(s *pack2d.State) float64 {
		said = append(said, fmt.Sprintln(s.Size(), s.Item(), s.Shapes(), s.Packed(), s.Left(), s.Upcoming(), s.UpcomingItem(s.Left()/2),
			summary(s.Rest()), summary(s.Later()), s.Outline()))
		return 0
	}, sdk.LookaheadFull)
	online, offline := conformance.NewSubject(conformance.Local{tell}, tell.Spec(), 5), conformance.NewSubject(conformance.Local{tell}.Offline(), tell.Spec(), 6)
	defer online.Close()
	defer offline.Close()

	random, bin := rand.New(rand.NewPCG(1, 1)), pack2d.Vector{8, 8}
	for range 20 {
		items := make([]pack2d.Vector, 1+random.IntN(20))
		for i := range items {
			items[i] = pack2d.Vector{1 + random.IntN(8), 1 + random.IntN(8)}
		}
		order := random.Perm(len(items))
		var onlineMoves, offlineMoves []int
		for step, item := range order {
			var arranged []pack2d.Vector
			for _, number := range slices.Concat(order[:step], slices.Sorted(slices.Values(order[step:]))) {
				arranged = append(arranged, items[number])
			}
			said = nil
			_, onlineErr := online.Value(sdktest.Pack2D(bin, arranged...), onlineMoves)
			_, offlineErr := offline.Value(sdktest.Pack2D(bin, items...), offlineMoves)
			if onlineErr != nil || offlineErr != nil || said[0] != said[1] {
				t.Fatalf("items %v, after %v: %v, %v\n%s", items, order[:step], onlineErr, offlineErr, said)
			}
			move := []int{step, 0, 0, items[item][0], items[item][1]}
			onlineMoves, offlineMoves = append(onlineMoves, move...), append(append(offlineMoves, item), move...)
		}
	}
}

func TestUpcomingFollowsPicksAndMoves(t *testing.T) {
	sdktest.Check(t, pack1d.OfflineHeuristic("wanders", func(s *pack1d.State, put pack1d.Put) {
		var left []int
		for item := range s.Items().Decreasing(s.Capacity()) {
			left = append(left, item)
		}
		slices.Sort(left)
		for len(left) > 0 {
			at := s.Rand().IntN(2) * s.Rand().IntN(len(left))
			s.Pick(left[at])
			var want []int
			for _, item := range slices.Concat(left[at:at+1], left[:at], left[at+1:]) {
				want = append(want, s.Items().Size(item))
			}
			if !slices.Equal(s.Upcoming(), want) {
				panic(fmt.Sprintf("upcoming %v, want %v", s.Upcoming(), want))
			}
			if s.Rand().IntN(3) == 0 {
				at = s.Rand().IntN(len(left))
			}
			put(left[at], pack1d.NewBin)
			left = slices.Delete(left, at, at+1)
		}
	}))
}

func TestSumBySizeIsThatOfSums(t *testing.T) {
	for _, factor := range []float64{1, 1e15 + 1} { // With the second, sums are rounded.
		term := packing.Term(func(terms []float64, sizes []int, _ int) {
			for i, size := range sizes {
				terms[i] = factor * float64(size)
			}
		})
		sdktest.Check(t, pack1d.OfflineHeuristic("sums", func(s *pack1d.State, put pack1d.Put) {
			item := s.Items().Largest(s.Capacity())
			if s.Rand().IntN(4) == 0 {
				s.Pick(item)
			}
			if s.Rand().IntN(3) > 0 {
				first := s.Rand().IntN(s.Left())
				end := first + s.Rand().IntN(s.Left()-first+1)
				if got, sums := s.SumBySize(&term, first, end), s.Sums(&term); got != sums[first]-sums[end] {
					panic(fmt.Sprintf("the sum from %d to %d is %v, want %v", first, end, got, sums[first]-sums[end]))
				}
			}
			put(item, pack1d.NewBin)
		}))
	}
}

// A domain of a third party needs only AllowOffline, Pick and Remove. Here a move repeats
// the number that is its item.
func TestAnyDomainCanGoOffline(t *testing.T) {
	type state struct {
		*sdk.Episode
		done []bool
	}
	value := func(s *state) int { return s.Instance().Items[s.Item()] }
	problem := &sdk.Problem[state, int]{
		Domain: "echo", MoveSize: 1,
		Reset:  func(s *state, e *sdk.Episode) { *s = state{e, make([]bool, e.Instance().Len())} },
		Encode: func(_ *state, m int, move []int) { move[0] = m },
		Apply:  func(*state, []int) error { return nil },
		Pick:   func(*state, int) {},
		Remove: func(s *state, item int) { s.done[item] = true },
	}
	domain := sdk.NewDomain("echo", func(p *sdk.Params) *sdk.Domain {
		d := &sdk.Domain{
			MoveSize: 1, Measures: []sdk.Measure{{Name: "nothing"}}, Heuristics: []string{"first"}, Builtins: []string{"train"},
			Read:    func(f *sdk.File) ([]*sdk.Instance, error) { return nil, f.Errorf(0, "it reads no files") },
			Builtin: func(string) ([]*sdk.Instance, error) { return []*sdk.Instance{{Width: 1, Items: []int{5, 6, 7}}}, nil },
			Score: func(in *sdk.Instance, moves []int, scores []float64) error {
				for step, move := range moves {
					if step == in.Len() || move != in.Items[step] {
						return sdk.IllegalMove(step, "%d is no echo", move)
					}
				}
				if scores[0] = 0; len(moves) < in.Len() {
					return sdk.ErrUnfinished
				}
				return nil
			},
		}
		d.AllowOffline(p)
		return d
	})
	first := problem.Heuristic("first", func(*sdk.Params) func(*state) int { return value })
	last := func(pick bool) sdk.Component {
		return problem.OfflineHeuristic("last", func(*sdk.Params) func(*state, func(int, int)) {
			return func(s *state, put func(int, int)) {
				item := len(s.done) - 1
				for s.done[item] {
					item--
				}
				if pick {
					s.Pick(item)
				}
				put(item, value(s))
			}
		})
	}
	sdktest.Check(t, domain, first, last(true))
	wantFailure(t, `6 is no echo`, func(t testing.TB) { sdktest.Check(t, domain, first, last(false)) })
}
