/*
 * Python up to 3.14, shaped so that one token decides nearly every choice: ANTLR then emits plain
 * switches, and a cold JVM has no prediction automaton to build. To that end:
 *
 *  - operators are listed flat, and get their precedence when the syntax tree is built;
 *  - targets, keyword names and the like are read as expressions, and checked afterwards;
 *  - lists are written x (',' x?)*, as the tokenizer refuses two separators in a row;
 *  - the tokenizer decides whether a soft keyword is one.
 *
 * No parse tree is built: the builders read the labels. Tokens come from the Tokenizer class,
 * which takes its keywords and operators from the vocabulary at the end.
 */
grammar Python3;

tokens {
  NEWLINE, INDENT, DEDENT, NAME, NUMBER, STRING, FSTRING_START, FSTRING_TEXT, FSTRING_END,
  MATCH, CASE, TYPE, IS_NOT, NOT_IN, INVALID
}

// Statements

file : statement* EOF ;

statement
  : simples=line                                                                # lineStatement
  | words+='if' tests+=item bodies+=block (words+='elif' tests+=item bodies+=block)*
    ('else' orElse=block)?                                                      # ifStatement
  | 'while' test=item body=block ('else' orElse=block)?                         # whileStatement
  | 'try' body=block handlers+=handler*
    ('else' orElse=block)? ('finally' finalBody=block)?                         # tryStatement
  | MATCH subject=items ':' NEWLINE INDENT cases+=matchCase+ DEDENT             # matchStatement
  | ('@' decorators+=item NEWLINE)* async='async'? rest=prefixable              # prefixedStatement
  ;

/** What may come after a decorator or after 'async'. */
prefixable
  : 'def' name=NAME ('[' generics=parameters ']')? '(' signature=parameters? ')'
    ('->' result=expr)? body=block                                              # function
  | 'class' name=NAME ('[' generics=parameters ']')? ('(' bases=arguments? ')')?
    body=block                                                                  # classDefinition
  | 'for' target=targets 'in' iterable=items body=block ('else' orElse=block)?  # forLoop
  | 'with' ( '(' list+=withItem (',' list+=withItem?)* ')'
           | list+=withItem (',' list+=withItem)*
           ) body=block                                                         # withBlock
  ;

block : ':' (simples=line | NEWLINE INDENT body+=statement+ DEDENT) ;

handler : 'except' star='*'? (types+=expr (comma=',' types+=expr?)* ('as' name=NAME)?)? body=block ;

withItem : context=expr ('as' target=operand)? ;

line : list+=simple (';' list+=simple?)* NEWLINE ;

simple
  : first=value
    ( ('=' assigned+=value)+
    | ':' annotation=expr ('=' assigned+=value)?
    | operator=('+=' | '-=' | '*=' | '@=' | '/=' | '//=' | '%=' | '**=' | '<<=' | '>>=' | '|=' | '^=' | '&=')
      assigned+=value
    )?                                                                          # assignment
  | 'return' result=items?                                                      # returnStatement
  | 'import' names=aliases                                                      # importStatement
  | 'from' dots+=('.' | '...')* module=dottedName? 'import'
    (star='*' | names=aliases | open='(' names=aliases ')')                     # fromStatement
  | 'raise' (thrown=expr ('from' cause=expr)?)?                                 # raiseStatement
  | 'assert' test=expr (',' message=expr)?                                      # assertStatement
  | 'del' target=items                                                          # delStatement
  | ('global' | 'nonlocal') names+=NAME (',' names+=NAME)*                      # scopeStatement
  | TYPE name=NAME ('[' generics=parameters ']')? '=' aliased=expr              # typeStatement
  | ('pass' | 'break' | 'continue')                                             # wordStatement
  ;

aliases : list+=alias (',' list+=alias?)* ;

alias : name=dottedName ('as' asName=NAME)? ;

dottedName : names+=NAME ('.' names+=NAME)* ;

// Parameters of functions, lambdas and generics

parameters : list+=parameter (',' list+=parameter?)* ;

parameter : head=parameterHead (':' annotation=item)? ('=' defaultValue=item)? ;

lambdaParameter : head=parameterHead ('=' defaultValue=item)? ;

parameterHead : name=NAME | '*' name=NAME? | '**' name=NAME | '/' ;

// Expressions

value : plain=items | 'yield' ('from' delegate=expr | yielded=items)? ;

items : list+=item (comma=',' list+=item?)* ;

item : star='*'? body=expr (':=' assigned=expr)? ;

expr
  : body=operation ('if' test=operation 'else' orElse=expr)?
  | lambda=lambdaExpr
  ;

lambdaExpr : 'lambda' (list+=lambdaParameter (',' list+=lambdaParameter?)*)? ':' body=expr ;

operation : first=operand rest+=infix* ;

infix
  : ( 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'is' | IS_NOT | 'in' | NOT_IN
    | '|' | '^' | '&' | '<<' | '>>' | '+' | '-' | '*' | '@' | '/' | '//' | '%' | '**'
    ) right=operand
  ;

operand
  : prefixes+=('not' | '+' | '-' | '~' | 'await')*
    (word=(NAME | NUMBER | 'None' | 'True' | 'False' | '...') | text=strings | enclosed=brackets)
    trailers+=trailer*
  ;

brackets
  : '(' (content=value clauses+=forClause*)? ')'
  | '[' (elements=items clauses+=forClause*)? ']'
  | '{' (entries+=entry (comma=',' entries+=entry?)* clauses+=forClause*)? '}'
  ;

entry : key=item (':' mapped=expr)? | '**' mapped=expr ;

forClause : async='async'? 'for' target=targets 'in' iterable=operation ('if' conditions+=operation)* ;

targets : list+=loopTarget (comma=',' list+=loopTarget?)* ;

loopTarget : star='*'? body=operand ;

trailer
  : '.' name=NAME
  | '(' passed=arguments? ')'
  | '[' index=indexes ']'
  ;

arguments : list+=argument (comma=',' list+=argument?)* ;

argument : star=('*' | '**')? body=expr (operator=('=' | ':=') assigned=expr)? clauses+=forClause* ;

indexes : list+=subscript (comma=',' list+=subscript?)* ;

subscript : lower=item range=slice? | range=slice ;

slice : ':' upper=expr? (':' step=expr?)? ;

strings : list+=string+ ;

string : STRING | FSTRING_START parts+=stringPart* FSTRING_END ;

stringPart
  : FSTRING_TEXT
  | '{' content=value clauses+=forClause* echo='='? (bang='!' conversion=NAME)?
    (colon=':' format+=stringPart*)? '}'
  ;

// Patterns

matchCase : CASE matched=patterns ('if' guard=item)? body=block ;

patterns : list+=pattern (comma=',' list+=pattern?)* ;

pattern
  : star='*' name=NAME
  | alternatives+=closedPattern ('|' alternatives+=closedPattern)* ('as' name=NAME)?
  ;

closedPattern
  : minus='-'? real=NUMBER (sign=('+' | '-') imaginary=NUMBER)?                 # numberPattern
  | (text=strings | 'None' | 'True' | 'False')                                  # literalPattern
  | name=dottedName (open='(' (list+=fieldPattern (',' list+=fieldPattern?)*)? ')')?  # namePattern
  | ('(' content=patterns? ')' | '[' content=patterns? ']')                     # sequencePattern
  | '{' (list+=entryPattern (',' list+=entryPattern?)*)? '}'                    # mappingPattern
  ;

fieldPattern : first=pattern ('=' second=pattern)? ;

entryPattern : key=closedPattern ':' mapped=pattern | '**' rest=NAME ;

// Vocabulary

FALSE : 'False' ;  NONE : 'None' ;  TRUE : 'True' ;  AND : 'and' ;  AS : 'as' ;
ASSERT : 'assert' ;  ASYNC : 'async' ;  AWAIT : 'await' ;  BREAK : 'break' ;  CLASS : 'class' ;
CONTINUE : 'continue' ;  DEF : 'def' ;  DEL : 'del' ;  ELIF : 'elif' ;  ELSE : 'else' ;
EXCEPT : 'except' ;  FINALLY : 'finally' ;  FOR : 'for' ;  FROM : 'from' ;  GLOBAL : 'global' ;
IF : 'if' ;  IMPORT : 'import' ;  IN : 'in' ;  IS : 'is' ;  LAMBDA : 'lambda' ;
NONLOCAL : 'nonlocal' ;  NOT : 'not' ;  OR : 'or' ;  PASS : 'pass' ;  RAISE : 'raise' ;
RETURN : 'return' ;  TRY : 'try' ;  WHILE : 'while' ;  WITH : 'with' ;  YIELD : 'yield' ;

OPEN_PAREN : '(' ;  CLOSE_PAREN : ')' ;  OPEN_BRACKET : '[' ;  CLOSE_BRACKET : ']' ;
OPEN_BRACE : '{' ;  CLOSE_BRACE : '}' ;  COMMA : ',' ;  COLON : ':' ;  SEMICOLON : ';' ;
DOT : '.' ;  ELLIPSIS : '...' ;  ARROW : '->' ;  ASSIGN : '=' ;  WALRUS : ':=' ;  BANG : '!' ;
TILDE : '~' ;

EQUAL : '==' ;  NOT_EQUAL : '!=' ;  LESS : '<' ;  LESS_OR_EQUAL : '<=' ;  GREATER : '>' ;
GREATER_OR_EQUAL : '>=' ;

PLUS : '+' ;  MINUS : '-' ;  STAR : '*' ;  AT : '@' ;  SLASH : '/' ;  DOUBLE_SLASH : '//' ;
PERCENT : '%' ;  DOUBLE_STAR : '**' ;  SHIFT_LEFT : '<<' ;  SHIFT_RIGHT : '>>' ;  BAR : '|' ;
CARET : '^' ;  AMPERSAND : '&' ;

PLUS_ASSIGN : '+=' ;  MINUS_ASSIGN : '-=' ;  STAR_ASSIGN : '*=' ;  AT_ASSIGN : '@=' ;
SLASH_ASSIGN : '/=' ;  DOUBLE_SLASH_ASSIGN : '//=' ;  PERCENT_ASSIGN : '%=' ;
DOUBLE_STAR_ASSIGN : '**=' ;  SHIFT_LEFT_ASSIGN : '<<=' ;  SHIFT_RIGHT_ASSIGN : '>>=' ;
BAR_ASSIGN : '|=' ;  CARET_ASSIGN : '^=' ;  AMPERSAND_ASSIGN : '&=' ;
