# What results/published/README.md cannot compute, by study.
#   show:   the exhibits that stand on the page itself. The others are linked.
#   causes: by claim id, the likely cause in Markdown. It appears only while the verdict is
#           "partly" or "not reproduced". Leave numbers out: the evidence stands beside it.

knowles_corne:
  show: [fig4, fig5_agreement]
  causes:
    KC2: >-
      A near draw. The paper cites its statistic without details, and the table `fig5_origin` shows
      that the placing of the rays alone moves a cell by far more than this.
    KC3: >-
      M-PAES is better in the middle of the front and SPEA(KC) towards its edges, so the winner
      depends on how the rays are spread. The paper leaves that open, and M-PAES's crossover too.
    KC8: >-
      PAES is the better of the two on the largest instance, by a little more than the margin. The
      paper judged "very similar" by eye.
    KC9: >-
      The ends of SPEA(KC) and M-PAES are practically level here. Our SO-5 converges poorly on 500
      items; the paper used Zitzler and Thiele's files, and the elitism of ours is assumed.

kurmann:
  show: [fig4_1, fig4_4, readings]
  causes:
    KU1: >-
      The thesis itself notes that parallel weights help annealing less with more objectives; here
      they harm it on four. On two objectives CHESS is lowest, but within the wide scatter of ISA.
    KU2: The difference has the thesis's direction on four objectives too, but is too small for the test.
    KU3: >-
      The failing cases are near misses. ITS covers PSA only where its fixed random weights happen to
      point, and the thesis does not say how it draws them.
    KU5: >-
      Weights drawn uniformly on the simplex send many of ITS's runs to the edges, away from SPEA2's
      central front. The thesis may have drawn more central ones: with `weight_draw=cube` ITS covers
      far more of SPEA2, as the table of readings below shows.
    KU6: >-
      They are narrow and rise early, as claimed. With three and four objectives their S still creeps
      up, by a little more than our margin. The thesis judged stagnation by eye.
    KU9: >-
      SPEA* comes out the other way round: SPEA covers most of it. Ours applies the exchange to every
      child and has no other repair, so it loses the repair by profit per weight that guides SPEA.
      The thesis does not say whether that repair stays. If it does (`repair_first=true`), SPEA*
      covers nearly all of SPEA, as claimed: see the table of readings below. We tried that
      after the verdict was known, so the verdict stands on the first reading.
      PTSMUT matches PTS in S, but PTS covers more of it than the reverse.
    KU10: >-
      Configuration 2 has few generations, and its coverage of SPEA varies widely from seed to seed.
      How SPEAN's weights pass from parent to child is not stated; ours belong to places.
    KU13: Our VEGA* is built from a short description, and its front is narrower than SPEA's.
    KU14: >-
      SOGA is second lowest, above VEGA*. The thesis says little about either: SOGA's elitism and
      VEGA*'s archive are our readings.
    KU15: >-
      The first comparison set is best, as claimed. The other two lie close together, in the
      opposite order.

ishibuchi_shibata:
  show: [fig6, fig7]
  causes:
    IS2: >-
      On two objectives similar mates widen the front, and the new ends lie further from the Pareto
      front, so GD stays level. The paper read small differences from the means of ten runs.
    IS3: >-
      On three objectives D1_R differs little over much of the grid, so the order of the settings is
      easily upset. GD and spread agree closely.
    IS4: >-
      The widening is as claimed, but the middle of the front lags (Figure 7d), and GD rises by
      somewhat more than the margin. The paper judged "not seriously" from one run.

mumford:
  show: [fig5, fig6, readings, table2]
  causes:
    MU2: >-
      The two are level on two objectives, and MOGLS leads on more. The paper names the linear
      function for its MOGLS, as ours has, but gives few other details, and its MOGLS may have been
      weaker. HISAM does beat our weaker one with the Tchebycheff function, as the table of readings
      below shows.
    MU3: >-
      On 2-500 the two fronts cross each other. As with MU2 the details of MOGLS decide: with the
      Tchebycheff function the claim holds in full, and with greedy first solutions MOGLS lies
      above HISAM on both instances.
    MU4: >-
      The hierarchy halves the largest hole where a single SEAMO2 leaves it whole, so the effect is
      there. Our rule for "closes" asks for more than that; the paper judged one run by eye.
    MU5: >-
      The paper puts HISAM's lead over SEAMO2 down to the search for duplicates, which costs little
      here. On two objectives the two are so close that the load on the machine decides, and this
      verdict can differ from run to run. MOGLS is the slowest by a clear margin.

league:
  show: [ranking, critical_difference, quality_against_time]
