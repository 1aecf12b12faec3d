# What results/published/README.md cannot compute, by study.
#   show:   the exhibits that stand on the page itself. The others are linked.
#   causes: by claim id, the likely cause in Markdown. It appears only while the verdict is
#           "partly" or "not reproduced". Leave numbers out: the evidence stands beside it.

knowles_corne:
  show: [fig4, fig5_agreement]
  causes: {}

kurmann:
  show: [fig4_1, fig4_4]
  causes: {}

ishibuchi_shibata:
  show: [fig6, fig7]
  causes: {}

mumford:
  show: [fig5, fig6]
  causes: {}

league:
  show: [ranking, critical_difference, quality_against_time]
