// What must work on every platform. It is bundled into one file, and needs nothing there but Node and the package.
import './bytes.ts'
import './commands.ts'
import './data.ts'
import './files.ts'
import './watch.ts'
