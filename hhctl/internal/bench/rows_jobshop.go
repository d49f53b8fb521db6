package main

import (
	"fmt"
	"strconv"
	"time"

	"github.com/hh/hh/hhctl/internal/plain"
	"github.com/hh/hh/plugins/domains/shop"
	"github.com/hh/hh/sdk"
)

// jobShopRows compare episodes of 100 jobs and 20 machines on one core with loops that are
// written for one rule. The parameter that is tuned changes no move. It makes each candidate
// a new one, so that no cache knows its episodes.
func (b *bench) jobShopRows() ([]row, error) {
	const shops, rounds = 25, 400
	domain, err := shop.Components()[0].OpenDomain(nil)
	if err != nil {
		return nil, err
	}
	instances, err := domain.Samplers[0].Draw(sdk.Values{"jobs": "100", "machines": "20"}, 1, shops)
	if err != nil {
		return nil, err
	}
	var file []byte
	var plainShops []plain.Shop
	for _, in := range instances {
		text, err := domain.Write(in)
		if err != nil {
			return nil, err
		}
		file, plainShops = append(file, text...), append(plainShops, plain.NewShop(in))
	}
	path := b.input("shops.txt", file)
	episodes := func(name, heuristic string, loop func(plain.Shop) int) row {
		return row{
			name: fmt.Sprintf("job shop, %d episodes of %s", shops*rounds, name),
			work: b.training("--domain", "jobshop", "--train", path, "--heuristics", heuristic,
				"--engine", "random", "--evaluations", strconv.Itoa(rounds), "--jobs", "1"),
			against: []reference{{"plain", func(string) (time.Duration, error) {
				began := time.Now()
				for i := range shops * rounds {
					loop(plainShops[i%shops])
				}
				return time.Since(began), nil
			}}},
		}
	}
	mwkr := func(jobs int) work {
		return solving(fmt.Sprintf("sample:taillard:count=1:machines=10:jobs=%d", jobs), "--domain", "jobshop", "--heuristic", "mwkr")
	}
	return []row{
		episodes("mwkr", "mwkr:delay=tune(0,1e-9)", plain.Shop.MWKR),
		episodes("mwkr as a formula", "formula:score=tune(1,2)*work", plain.Shop.MWKR),
		episodes("the evolved formula", "formula:delay=tune(0.999999,1):score="+plain.EvolvedScore, plain.Shop.Evolved),
		{name: "job shop, mwkr on 2e4 jobs", work: mwkr(20_000), against: b.own("2e3 jobs", mwkr(2000))},
	}, nil
}
