from mokp.cli import main

main()
