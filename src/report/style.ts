// The report's style sheet. items.ts estimates heights in print from these sizes.

export const STYLE = `
* { box-sizing: border-box }
body { margin: 0 auto; max-width: 920px; padding: 40px 24px; color: #1f2933; background: #fff; overflow-wrap: break-word;
  font: 16px/1.44 Helvetica, Arial, "Liberation Sans", sans-serif }
h1, h2, h3, p, dl, dd, figure { margin: 0 }
article + article { margin-top: 5em }
header { padding-bottom: .8em; border-bottom: 2px solid #0b4f79 }
h1 { font-size: 1.92em; line-height: 1.25; color: #0b4f79 }
header p { margin-top: .3em; color: #55606b }
h2 { padding: 1.2em 0 .4em; font-size: 1.2em; line-height: 1.2; color: #0b4f79; break-after: avoid }
.key { display: flex; flex-wrap: wrap; gap: .6em 2.6em; margin: .9em 0 .3em; padding: .8em 1.1em; background: #eef4f8; print-color-adjust: exact }
.key b { display: block; font-size: 1.45em; line-height: 1.25; color: #0b4f79 }
.key span { font-size: .9em; color: #55606b }
.topic, .details div { display: grid; grid-template-columns: 10.4em minmax(0, 1fr); column-gap: .8em }
.topic { padding: .6em 0 0 } .topic:last-child { padding-bottom: 1em }
.topic h2 { padding: 0; font-size: 1em; line-height: inherit }
.topic p + p { margin-top: .3em }
figure { display: flex; gap: 1.1em; padding: .8em 0; border-top: 1px solid #d5dbe1; break-inside: avoid }
.picture { flex: 1 1 0; min-width: 0 }
.picture > svg { display: block; max-width: 100%; height: auto }
figcaption, .table p { font-size: .9em; color: #3d4852 }
figcaption { flex: 0 0 29% } figcaption b { display: block; margin-bottom: .3em }
figcaption b, .table b { color: #1f2933 }
figure.wide { flex-direction: column; gap: .2em }
.wide .picture { flex-basis: auto } .wide figcaption { flex: none } .wide figcaption b { display: inline }
.table { padding: .8em 0 1.2em; border-top: 1px solid #d5dbe1 } .table div { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
.table p { padding-bottom: .5em; break-after: avoid }
th, td { padding: .15em .6em; font-size: .9em; text-align: right } .words { text-align: left }
th { border-bottom: 1px solid #55606b; vertical-align: bottom } td { border-bottom: 1px solid #e3e6ea }
tr, .details div { break-inside: avoid }
.details div { padding: .15em 0; border-top: 1px solid #e3e6ea; font-size: .9em }
dt { color: #55606b } dd { white-space: pre-line }
@media screen and (max-width: 640px) {
  body { padding: 20px 14px }
  .topic, .details div { display: block }
  figure { flex-direction: column; gap: .2em } .picture, figcaption { flex: none }
}
@page { margin: 14mm 16mm 17mm; @bottom-right { content: counter(page) " / " counter(pages); font: 10px Helvetica, Arial, sans-serif; color: #55606b } }
@media print {
  body { max-width: none; padding: 0; font-size: 12.5px }
  article + article { margin: 0; break-before: page }
  .page + .page { break-before: page }
  .page:has(figure) { display: flex; flex-direction: column; min-height: 99.5vh }
  figure { flex: var(--height) 0 calc(var(--height) * .75px) }
  .page:last-child figure { max-height: calc(var(--height) * 1.12px) }
  .picture { position: relative }
  .wide .picture { max-height: calc(var(--tallest) * 1px) }
  .picture > svg { position: absolute; width: 100%; height: 100%; max-width: calc(var(--width) * 1px); max-height: calc(var(--tallest) * 1px) }
  .table div { overflow: visible }
}`;
